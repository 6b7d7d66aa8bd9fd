//! A position in a list of tokens.

use super::token::{Dialect, Gap, Lexeme, Token, located, refusal};
use super::tree::{Form, Node};
use crate::error::{Error, Limit, MAX_NESTING, Result};

pub struct Cursor<'a> {
    pub characters: &'a [char],
    /// The last is `End`.
    pub tokens: Vec<Lexeme>,
    pub at: usize,
    pub dialect: Dialect,
    /// The least gap that ends an item: a line end between statements, a blank in `[1 2; 3 4]`, and else none.
    pub separator: Option<Gap>,
    /// Whether a line that begins with a sign always goes on with the last, as in Magma or on a typeset page.
    pub signs_continue: bool,
    pub depth: usize,
}

impl Cursor<'_> {
    pub fn peek(&self, ahead: usize) -> &Lexeme {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn position(&self) -> usize {
        self.peek(0).span.start
    }

    pub fn is_at_end(&self) -> bool {
        self.peek(0).token == Token::End
    }

    /// Whether the gap before the next token ends an item.
    pub fn is_separated(&self) -> bool {
        self.separator.is_some_and(|separator| self.peek(0).gap >= separator)
    }

    /// Whether a sign comes next that goes on with a sum. After a separator `- 1` does, and `-1` begins an item.
    pub fn continues_sum(&self) -> bool {
        let always_continues = self.signs_continue && self.separator == Some(Gap::Line);
        self.peek(0).is_among(&["+", "-"])
            && (always_continues || !self.is_separated() || self.peek(1).gap != Gap::None)
    }

    /// Steps over the next token if it `fits`.
    pub fn eat_if(&mut self, fits: bool) -> bool {
        self.at += usize::from(fits);
        fits
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        self.eat_if(self.peek(0).is(symbol))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.eat_if(self.peek(0).is_word(&[word]))
    }

    pub fn eat_name(&mut self) -> Option<String> {
        let Token::Name(name) = self.peek(0).token.clone() else { return None };
        self.at += 1;
        Some(name)
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.missing(&format!("'{symbol}'"))) }
    }

    pub fn refusal(&self, message: impl Into<String>) -> Error {
        located(refusal(message), self.position())
    }

    /// The error that `wanted` does not come next.
    pub fn missing(&self, wanted: &str) -> Error {
        let found = match self.is_at_end() {
            true => "the end of the text".into(),
            false => format!("'{}'", String::from_iter(&self.characters[self.peek(0).span.clone()])),
        };
        self.refusal(format!("expected {wanted}, but found {found}"))
    }

    /// Goes one level deeper. The caller restores the depth.
    pub fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(Limit::Nesting.into()) } else { Ok(()) }
    }

    /// Runs `parse` one level deeper, with this `separator`.
    pub fn nested<T>(&mut self, separator: Option<Gap>, parse: fn(&mut Self) -> Result<T>) -> Result<T> {
        let outer = (self.depth, self.separator);
        self.descend()?;
        self.separator = separator;
        let result = parse(self);
        (self.depth, self.separator) = outer;
        result
    }

    /// The node of all that was read since the position `start`.
    pub fn node(&self, start: usize, form: Form, children: Vec<Node>) -> Node {
        Node { form, children, span: start..self.tokens[self.at - 1].span.end.max(start) }
    }

    /// The same, or the one child by itself.
    pub fn joined(&self, start: usize, form: Form, mut children: Vec<Node>) -> Node {
        if children.len() == 1 { children.remove(0) } else { self.node(start, form, children) }
    }
}
