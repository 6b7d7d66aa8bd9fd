//! A whole text: statements, with `;` or line ends between them.

use super::cursor::Cursor;
use super::token::{Dialect, Gap, System, Token};
use super::tree::{Bracket, Form, Node};
use super::{expression, lexer, sentences};
use crate::error::{Limit, Result};

const MAX_STATEMENTS: usize = 256;

/// What a text is to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Order,
    /// The value of an option, or an entry of a file. It becomes one statement, which is a tuple.
    Elements,
}

/// The left side of an assignment.
#[derive(Debug)]
pub enum Target {
    /// `f`; or `K, a`, for the items of a tuple or for an algebra and its generators.
    Names(Vec<String>),
    /// `K.<a>` or `K<a>`: an algebra, and then its generators.
    Generators(Vec<String>),
    /// `f(x)`, with both names.
    Function(Vec<String>),
}

impl Target {
    pub fn names(&self) -> &[String] {
        let (Target::Names(names) | Target::Generators(names) | Target::Function(names)) = self;
        names
    }
}

#[derive(Debug)]
pub struct Statement {
    pub target: Option<Target>,
    pub value: Node,
}

pub struct Program {
    pub characters: Vec<char>,
    /// There is at least one.
    pub statements: Vec<Statement>,
    pub dialect: Dialect,
    /// The position of a `//` that was taken to divide, although it looks like the start of a comment.
    pub possible_comment: Option<usize>,
}

impl Program {
    pub fn new(text: &str) -> Program {
        let characters = text.chars().collect();
        Program { characters, statements: Vec::new(), dialect: Dialect::default(), possible_comment: None }
    }

    pub fn parse(&mut self, goal: Goal) -> Result<()> {
        let (mut tokens, mut dialect) = lexer::tokens(&self.characters)?;
        let is_spaced = |i: &usize| tokens[*i].gap != Gap::None && tokens[i + 1].gap != Gap::None;
        let slashes = (0..tokens.len()).filter(|&i| tokens[i].is("//")).find(is_spaced);
        self.possible_comment = slashes.map(|i| tokens[i].span.start);
        if tokens.windows(2).any(sentences::may_begin) {
            let translated = sentences::translated(&tokens, 0)?;
            if translated.iter().map(|new| &new.token).ne(tokens.iter().map(|old| &old.token)) {
                dialect.narrow(&[]);
            }
            tokens = translated;
        }
        if goal == Goal::Elements {
            dialect.narrow(&[]);
        }
        let is_one_formula =
            !tokens.iter().any(|next| next.is("=") || matches!(next.token, Token::Quoted(_)));
        let signs_continue = dialect.is_magma || is_one_formula;
        let characters = &self.characters;
        let mut text =
            Cursor { characters, tokens, at: 0, dialect, separator: None, signs_continue, depth: 0 };
        if goal == Goal::Elements {
            let items = expression::elements(&mut text)?;
            let value = text.node(0, Form::Brackets(Bracket::Round), items);
            self.statements.push(Statement { target: None, value });
        }
        while goal == Goal::Order
            && self.statements.last().map_or(Ok(true), |last| has_more(&mut text, last))?
        {
            if self.statements.len() == MAX_STATEMENTS {
                return Err(Limit::Input(format!(
                    "the text exceeds the limit of {MAX_STATEMENTS} statements"
                ))
                .into());
            }
            self.statements.push(statement(&mut text, self.statements.is_empty())?);
        }
        while text.eat(";") {}
        let _ = text.peek(1).token == Token::End && (text.eat(",") || text.eat("."));
        self.dialect = text.dialect;
        if text.is_at_end() { Ok(()) } else { Err(text.missing("an operator or the end of the text")) }
    }
}

/// Passes over the end of a statement, and tells whether another follows.
fn has_more(text: &mut Cursor, last: &Statement) -> Result<bool> {
    if let Some(Target::Names(names)) = &last.target
        && text.peek(0).is_among(&["+", "-"])
        && !text.tokens[text.at..].iter().any(|later| later.is_word(&[&names[0]]))
    {
        return Err(
            text.refusal("this line may go on with the last; put a blank after its sign, or ; before it")
        );
    }
    let mut has_ended = text.peek(0).gap == Gap::Line;
    while text.eat(";") {
        has_ended = true;
    }
    Ok(has_ended && !text.is_at_end() && !text.peek(0).is_among(&[",", "."]))
}

fn statement(text: &mut Cursor, is_first: bool) -> Result<Statement> {
    while text.peek(0).is_word(&["using"]) && text.peek(1).is_word(&["Hecke", "Oscar", "Nemo"]) {
        text.dialect.narrow(&[System::Hecke]);
        text.at += 2;
        text.eat(";");
    }
    let start = text.at;
    let target = target(text, is_first);
    text.at = if target.is_some() { text.at } else { start };
    text.separator = Some(Gap::Line);
    let position = text.position();
    let items = match &target {
        Some(Target::Names(names)) if names.len() > 1 => expression::list(text, expression::order)?,
        _ => vec![expression::order(text)?],
    };
    Ok(Statement { target, value: text.joined(position, Form::Brackets(Bracket::Round), items) })
}

/// The left side of an assignment and its sign, if they come next.
fn target(text: &mut Cursor, is_first: bool) -> Option<Target> {
    let mut names = vec![text.eat_name()?];
    let mut more_names = |text: &mut Cursor| {
        names.push(text.eat_name()?);
        while text.eat(",") {
            names.push(text.eat_name()?);
        }
        Some(())
    };
    let is_sage = text.eat(".");
    let target = if text.eat("<") {
        more_names(text)?;
        text.eat(">").then_some(Target::Generators(names))?
    } else if text.eat("(") {
        names.push(text.eat_name()?);
        text.eat(")").then_some(Target::Function(names))?
    } else {
        if text.eat(",") {
            more_names(text)?;
        }
        Target::Names(names)
    };
    // By itself, `f = 0` is an equation, and `f == x^2 + 1` names a polynomial.
    let is_alone = || {
        is_first && text.tokens[text.at..].windows(2).all(|pair| !pair[0].is(";") && pair[1].gap != Gap::Line)
    };
    let is_zero = text.peek(1).token == Token::Number(0.into()) && text.peek(2).token == Token::End;
    let assigns = match text.peek(0).token {
        Token::Symbol("=" | ":=") => !(is_zero && is_first),
        Token::Symbol("==") => !is_zero && is_alone(),
        _ => false,
    };
    text.eat_if(assigns && (!is_sage || matches!(target, Target::Generators(_)))).then_some(())?;
    if is_sage {
        text.dialect.narrow(&[System::Sage]);
    }
    Some(target)
}
