//! Tokens to arithmetic expressions.

use super::token::{Source, Span, Token};
use crate::arith::Int;
use crate::error::{Error, Limit, MAX_NESTING, Result};

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(Int),
    Name(String),
    Negation(Box<Expression>),
    Sum(Vec<Expression>),
    /// Factors from left to right, each with whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<Expression>, Box<Expression>),
    List(Vec<Expression>),
    /// A permutation in cycles.
    Cycles(Vec<Vec<Int>>),
}

impl Expression {
    /// Calls `visit` on every name in it, with its position.
    pub fn for_each_name<'a>(&'a self, visit: &mut impl FnMut(&'a str, usize)) {
        match &self.form {
            Form::Name(name) => visit(name, self.span.start),
            Form::Negation(inner) => inner.for_each_name(visit),
            Form::Sum(parts) | Form::List(parts) => parts.iter().for_each(|part| part.for_each_name(visit)),
            Form::Product(parts) => parts.iter().for_each(|(_, part)| part.for_each_name(visit)),
            Form::Power(base, exponent) => {
                [base, exponent].into_iter().for_each(|part| part.for_each_name(visit))
            }
            Form::Number(_) | Form::Cycles(_) => {}
        }
    }
}

/// A position in a list of tokens.
pub struct Parser<'a> {
    pub source: &'a Source<'a>,
    pub tokens: Vec<(Token, Span)>,
    pub at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Source<'a>) -> Result<Self> {
        Ok(Parser { source, tokens: source.tokens()?, at: 0, depth: 0 })
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        self.tokens.get(self.at + ahead).map_or(&Token::End, |(token, _)| token)
    }

    pub fn position(&self) -> usize {
        self.tokens[self.at].1.start
    }

    pub fn sees(&self, ahead: usize, symbol: char) -> bool {
        *self.peek(ahead) == Token::Symbol(symbol)
    }

    pub fn sees_word(&self, ahead: usize, words: &[&str]) -> bool {
        matches!(self.peek(ahead), Token::Name(name) if words.contains(&name.as_str()))
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.sees(0, symbol);
        self.at += usize::from(found);
        found
    }

    /// The error that `wanted` does not come next.
    pub fn missing(&self, wanted: &str) -> Error {
        let found = match self.peek(0) {
            Token::End => "the end of the text".into(),
            _ => format!("'{}'", self.source.excerpt(&self.tokens[self.at].1)),
        };
        self.source.error(self.position(), format!("expected {wanted}, but found {found}"))
    }

    pub fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.missing(&format!("'{symbol}'"))) }
    }

    /// Allows closing punctuation, and then nothing.
    pub fn finish(&mut self) -> Result<()> {
        while self.eat(';') {}
        if self.sees(0, ',') && *self.peek(1) == Token::End {
            self.at += 1;
        }
        if *self.peek(0) == Token::End {
            Ok(())
        } else {
            Err(self.missing("an operator or the end of the text"))
        }
    }

    /// Runs `parse` one level deeper.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth > MAX_NESTING {
            return Err(Limit::Nesting.into());
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    pub fn since(&self, start: usize, form: Form) -> Expression {
        Expression { form, span: start..self.tokens[self.at - 1].1.end }
    }

    /// Expressions with commas between them.
    pub fn list(&mut self) -> Result<Vec<Expression>> {
        let mut items = vec![self.sum()?];
        while *self.peek(1) != Token::End && self.eat(',') {
            items.push(self.sum()?);
        }
        Ok(items)
    }

    pub fn sum(&mut self) -> Result<Expression> {
        let (start, mut terms) = (self.position(), vec![self.product()?]);
        while self.sees(0, '+') || self.sees(0, '-') {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { self.since(start, Form::Sum(terms)) })
    }

    fn product(&mut self) -> Result<Expression> {
        let (start, mut factors) = (self.position(), vec![(false, self.factor()?)]);
        loop {
            let divides = self.eat('/');
            if !divides && !self.eat('*') {
                match self.peek(0) {
                    _ if self.sees_word(0, &["with", "over"]) => break,
                    Token::Number(_) => {
                        return Err(self.missing("an operator such as ^ or * before a number"));
                    }
                    Token::Name(_) | Token::Fraction | Token::Symbol('(' | '{' | '[')
                        if factors.last().is_some_and(|last| last.0) =>
                    {
                        return Err(self
                            .source
                            .error(self.position(), "a/bc is ambiguous; write a/b*c or a/(b*c)"));
                    }
                    Token::Name(_) | Token::Fraction | Token::Symbol('(' | '{' | '[') => {}
                    _ => break,
                }
            }
            factors.push((divides, self.factor()?));
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { self.since(start, Form::Product(factors)) })
    }

    /// A power, with any signs before it.
    pub fn factor(&mut self) -> Result<Expression> {
        let start = self.position();
        if self.eat('+') {
            return self.nested(Self::factor);
        }
        if self.eat('-') {
            let inner = self.nested(Self::factor)?;
            return Ok(self.since(start, Form::Negation(inner.into())));
        }
        let base = self.nested(Self::atom)?;
        if !self.eat('^') {
            return Ok(base);
        }
        // In "x^ + 1" the exponent is lost, and the sign is not its own.
        let detached =
            self.tokens.get(self.at + 1).is_some_and(|next| next.1.start > self.tokens[self.at].1.end);
        let lost = match self.peek(0) {
            Token::Symbol('+' | '-') => detached,
            Token::Symbol(symbol) => !"({".contains(*symbol),
            other => *other == Token::End,
        };
        if lost {
            return Err(self.source.error(self.position(), "the exponent after '^' is missing"));
        }
        let exponent = self.nested(Self::factor)?;
        Ok(self.since(start, Form::Power(base.into(), exponent.into())))
    }

    fn atom(&mut self) -> Result<Expression> {
        let start = self.position();
        let form = match self.peek(0).clone() {
            _ if self.sees_cycle() => return self.cycles(),
            Token::Symbol('(') => return self.enclosed('(', ')'),
            Token::Symbol('{') => return self.enclosed('{', '}'),
            Token::Symbol('[') => return self.brackets(),
            Token::Fraction => {
                self.at += 1;
                let parts = vec![(false, self.enclosed('{', '}')?), (true, self.enclosed('{', '}')?)];
                return Ok(self.since(start, Form::Product(parts)));
            }
            Token::Number(value) => Form::Number(value),
            Token::Name(name) if !self.sees_word(0, &["with", "over"]) => Form::Name(name),
            _ => return Err(self.missing("a number, a name or a bracket")),
        };
        self.at += 1;
        Ok(self.since(start, form))
    }

    pub fn enclosed(&mut self, open: char, close: char) -> Result<Expression> {
        self.expect(open)?;
        let inner = self.sum()?;
        self.expect(close).map(|()| inner)
    }

    /// `[a, b, c]`, or `[a, b; c, d]` for a list of lists.
    fn brackets(&mut self) -> Result<Expression> {
        let (start, mut rows) = (self.position(), Vec::new());
        self.at += 1;
        while rows.is_empty() || self.eat(';') {
            let (start, items) = (self.position(), self.list()?);
            rows.push(self.since(start, Form::List(items)));
        }
        self.expect(']')?;
        Ok(self.since(start, if rows.len() == 1 { rows.remove(0).form } else { Form::List(rows) }))
    }

    fn sees_cycle(&self) -> bool {
        self.sees(0, '(')
            && (self.sees(1, ')') || matches!(self.peek(1), Token::Number(_)) && self.sees(2, ','))
    }

    fn cycles(&mut self) -> Result<Expression> {
        let (start, mut cycles) = (self.position(), Vec::new());
        let sees_fixed_point = |parser: &Self| {
            parser.sees(0, '(') && matches!(parser.peek(1), Token::Number(_)) && parser.sees(2, ')')
        };
        while self.sees_cycle() || sees_fixed_point(self) {
            let mut cycle = Vec::new();
            self.at += 1;
            while !self.sees(0, ')') && (cycle.is_empty() || self.eat(',')) {
                let Token::Number(point) = self.peek(0) else {
                    return Err(self.missing("a point of the cycle"));
                };
                cycle.push(point.clone());
                self.at += 1;
            }
            self.expect(')')?;
            cycles.push(cycle);
        }
        Ok(self.since(start, Form::Cycles(cycles)))
    }
}
