//! Tokens to arithmetic expressions.

use super::constructors::is_constructor;
use super::statements::Binding;
use super::token::{Lexeme, Source, Span, Token};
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
    Call(Function, Vec<Expression>),
    /// Items in square brackets.
    List(Vec<Expression>),
    /// Several items in round or curly brackets.
    Tuple(Vec<Expression>),
    /// A permutation in cycles.
    Cycles(Vec<Vec<Int>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    /// `Mod(a, f)`.
    Class,
    /// `polcyclo(n)`, perhaps with a variable.
    Cyclotomic,
    /// `quadpoly(D)`, perhaps with a variable.
    Quadratic,
}

impl Function {
    fn named(name: &str) -> Option<Function> {
        match name {
            "Mod" => Some(Function::Class),
            "polcyclo" | "CyclotomicPolynomial" | "cyclotomic_polynomial" | "cyclotomic" => {
                Some(Function::Cyclotomic)
            }
            "quadpoly" => Some(Function::Quadratic),
            _ => None,
        }
    }
}

impl Expression {
    /// It and all expressions inside it, from left to right.
    pub fn parts(&self) -> Vec<&Expression> {
        let mut found = Vec::new();
        let mut pending = vec![self];
        while let Some(part) = pending.pop() {
            found.push(part);
            match &part.form {
                Form::Negation(inner) => pending.push(inner),
                Form::Sum(items) | Form::List(items) | Form::Tuple(items) | Form::Call(_, items) => {
                    pending.extend(items.iter().rev())
                }
                Form::Product(factors) => pending.extend(factors.iter().rev().map(|(_, factor)| factor)),
                Form::Power(base, exponent) => pending.extend([&**exponent, base]),
                Form::Number(_) | Form::Name(_) | Form::Cycles(_) => {}
            }
        }
        found
    }

    /// The names in it, each with its position.
    pub fn names(&self) -> impl Iterator<Item = (&str, usize)> {
        self.parts().into_iter().filter_map(|part| match &part.form {
            Form::Name(name) => Some((name.as_str(), part.span.start)),
            _ => None,
        })
    }

    /// The entries of each row, if it is a list of lists.
    pub fn rows(&self) -> Option<Vec<&[Expression]>> {
        self.items()?.iter().map(Expression::items).collect()
    }

    /// The items, if it is a list.
    pub fn items(&self) -> Option<&[Expression]> {
        if let Form::List(items) = &self.form { Some(items) } else { None }
    }
}

/// A position in a list of tokens.
pub struct Parser<'a> {
    pub source: &'a Source<'a>,
    pub tokens: Vec<Lexeme>,
    pub at: usize,
    pub bindings: Vec<Binding>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Source<'a>) -> Result<Self> {
        Ok(Parser { source, tokens: source.tokens()?, at: 0, bindings: Vec::new(), depth: 0 })
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        self.tokens.get(self.at + ahead).map_or(&Token::End, |lexeme| &lexeme.token)
    }

    pub fn position(&self) -> usize {
        self.tokens[self.at].span.start
    }

    pub fn starts_line(&self, ahead: usize) -> bool {
        self.tokens.get(self.at + ahead).is_some_and(|lexeme| lexeme.starts_line)
    }

    /// Whether no blank comes before the next token.
    pub fn touches_previous(&self) -> bool {
        self.tokens[self.at - 1].span.end == self.position()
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
            _ => format!("'{}'", self.source.excerpt(&self.tokens[self.at].span)),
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
        Expression { form, span: start..self.tokens[self.at - 1].span.end }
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
        let start = self.position();
        let mut terms = vec![self.product()?];
        while self.sees(0, '+') || self.sees(0, '-') {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { self.since(start, Form::Sum(terms)) })
    }

    fn product(&mut self) -> Result<Expression> {
        let start = self.position();
        let mut factors = vec![(false, self.factor()?)];
        loop {
            let divides = self.eat('/');
            if !divides && !self.eat('*') {
                match self.peek(0) {
                    _ if self.sees_boundary() => break,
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
            self.tokens.get(self.at + 1).is_some_and(|next| next.span.start > self.tokens[self.at].span.end);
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
        if let Some(found) = self.call()?.map_or_else(|| self.matrix(), |call| Ok(Some(call)))? {
            return Ok(found);
        }
        self.at += usize::from(self.sees_coercion());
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

    /// A call of a known function, if one comes next.
    fn call(&mut self) -> Result<Option<Expression>> {
        let start = self.position();
        let function = if let Token::Name(name) = self.peek(0) { Function::named(name) } else { None };
        let Some(function) = function.filter(|_| self.sees(1, '(')) else { return Ok(None) };
        self.at += 2;
        let mut arguments = vec![self.sum()?];
        if function == Function::Class || self.sees(0, ',') {
            self.expect(',')?;
            arguments.push(self.sum()?);
        }
        self.expect(')')?;
        Ok(Some(self.since(start, Form::Call(function, arguments))))
    }

    /// Whether the next name ends an expression: it is a keyword, or begins the next statement.
    fn sees_boundary(&self) -> bool {
        let begins_statement = || {
            self.sees_assignment()
                || self.sees(1, '.')
                || matches!(self.peek(0), Token::Name(name) if is_constructor(name))
        };
        self.sees_word(0, &["with", "over", "in"]) || self.starts_line(0) && begins_statement()
    }
}
