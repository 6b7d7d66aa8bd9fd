//! Tokens to the recipe of an order.

use super::expression::{Expression, Form, Parser};
use super::token::Token;
use crate::error::Result;

/// An algebra with its standard order.
pub enum Origin {
    /// A polynomial, or a list of coefficients of which one end is 1.
    Polynomial(Expression),
    /// Coefficients from the constant term up.
    Coefficients(Vec<Expression>),
    Weil(Box<Origin>),
    Label(String),
    Quaternion(Expression, Expression),
    Matrices(Expression),
    /// A name or permutations.
    Group(Vec<Expression>),
    File(String),
}

pub enum Step {
    Maximal,
    /// Z + N·ORDER.
    Scale(Expression),
}

/// An origin `over` a base, or the ring of the elements `with` in it, and then some steps.
pub struct Recipe {
    pub origin: Origin,
    pub over: Option<Origin>,
    pub with: Option<Vec<Expression>>,
    pub steps: Vec<Step>,
}

const CONSTRUCTORS: [&str; 5] = ["maximal", "weil", "quaternion", "matrices", "group"];
const INTEGERS: [&str; 2] = ["Z", "ZZ"];

impl Parser<'_> {
    /// The whole text. It may be assigned to a name, or set equal to 0.
    pub fn recipe(mut self) -> Result<Recipe> {
        let is_name = |ahead| matches!(self.peek(ahead), Token::Name(_));
        let left_side = if self.sees(1, '(') && is_name(2) && self.sees(3, ')') { 4 } else { 1 };
        if is_name(0) && self.sees(left_side, '=') && !self.sees_zero_at_the_end(left_side + 1) {
            self.at += left_side + 1;
        }
        let recipe = self.order()?;
        if self.sees(0, '=') {
            if !self.sees_zero_at_the_end(1) {
                return Err(self.source.error(self.position(), "an equation must have 0 on its right side"));
            }
            self.at += 2;
        }
        self.finish().map(|()| recipe)
    }

    fn sees_zero_at_the_end(&self, ahead: usize) -> bool {
        *self.peek(ahead) == Token::Number(0.into())
            && matches!(self.peek(ahead + 1), Token::End | Token::Symbol(';' | ','))
    }

    fn order(&mut self) -> Result<Recipe> {
        if let Some(multiplier) = self.multiplier()? {
            let mut recipe = self.nested(Self::order)?;
            recipe.steps.push(Step::Scale(multiplier));
            return Ok(recipe);
        }
        let mut recipe = self.nested(Self::primary)?;
        while self.sees_word(0, &["with", "over"]) {
            let (position, is_with) = (self.position(), self.sees_word(0, &["with"]));
            self.at += 1;
            if is_with && recipe.with.is_none() && recipe.steps.is_empty() {
                recipe.with = Some(self.list()?);
            } else if is_with {
                return Err(self.source.error(
                    position,
                    "\"with\" must follow an algebra, as its elements alone generate the order",
                ));
            } else if recipe.over.is_none() && recipe.steps.iter().all(|step| matches!(step, Step::Maximal)) {
                recipe.over = Some(self.polynomial()?);
            } else {
                return Err(self
                    .source
                    .error(position, "\"over\" must come once, directly after an algebra"));
            }
        }
        Ok(recipe)
    }

    /// The N of `Z + N*ORDER`, unless Z is the variable of a polynomial.
    fn multiplier(&mut self) -> Result<Option<Expression>> {
        let is_variable =
            |i| self.sees_word(i, &INTEGERS) && !self.sees(i + 1, '+') && !self.sees(i + 1, '[');
        let rest = 2..self.tokens.len() - self.at;
        let has_order = |i| {
            matches!(self.peek(i), Token::Name(_) | Token::File(_) | Token::Label(_) | Token::Symbol('['))
        };
        if !self.sees_word(0, &INTEGERS)
            || !self.sees(1, '+')
            || rest.clone().any(is_variable)
            || !rest.into_iter().any(has_order)
        {
            return Ok(None);
        }
        self.at += 2;
        let (start, mut factors) = (self.position(), Vec::new());
        while matches!(self.peek(0), Token::Number(_))
            || self.sees(0, '(')
                && self.group().all(|token| {
                    matches!(token, Token::Number(_) | Token::Symbol('+' | '-' | '*' | '/' | '^' | '(' | ')'))
                })
        {
            factors.push((false, self.factor()?));
            self.eat('*');
        }
        if factors.is_empty() {
            return Err(self.missing("the integer N of Z + N*ORDER"));
        }
        let closed =
            self.sees(0, '(') || self.sees_word(0, &CONSTRUCTORS) || !matches!(self.peek(0), Token::Name(_));
        if factors.len() > 1 && !closed {
            return Err(self
                .source
                .error(start, "it is unclear where N ends in Z + N*ORDER; put the polynomial in brackets"));
        }
        Ok(Some(self.since(start, Form::Product(factors))))
    }

    /// The tokens up to the bracket that closes the next one.
    fn group(&self) -> impl Iterator<Item = &Token> {
        let mut depth = 0;
        self.tokens[self.at..].iter().map(|(token, _)| token).take_while(move |token| {
            depth += i32::from(**token == Token::Symbol('(')) - i32::from(**token == Token::Symbol(')'));
            depth > 0
        })
    }

    fn primary(&mut self) -> Result<Recipe> {
        let of_orders = |token: &Token| match token {
            Token::Name(name) => CONSTRUCTORS.contains(&name.as_str()) || name == "with" || name == "over",
            other => matches!(other, Token::File(_) | Token::Label(_)),
        };
        let maximal = self.sees_word(0, &["maximal"]);
        let other_name =
            |token: &Token| matches!(token, Token::Name(name) if !INTEGERS.contains(&name.as_str()));
        let scaled = self.sees_word(1, &INTEGERS) && self.group().any(other_name);
        if maximal || scaled || self.group().any(of_orders) {
            self.at += usize::from(maximal);
            let mut recipe = self.bracketed(Self::order)?;
            recipe.steps.extend(maximal.then_some(Step::Maximal));
            return Ok(recipe);
        }
        let token = self.peek(0).clone();
        self.at += 1;
        let origin = match token {
            Token::File(path) => Origin::File(path),
            Token::Label(label) => Origin::Label(label),
            Token::Name(name) if name == "weil" => match self.peek(1).clone() {
                Token::Label(label) => {
                    self.bracketed(|parser| Ok((parser.at += 1, Origin::Label(label)).1))?
                }
                _ => Origin::Weil(self.bracketed(Self::polynomial)?.into()),
            },
            Token::Name(name) if name == "matrices" => Origin::Matrices(self.bracketed(Self::sum)?),
            Token::Name(name) if name == "group" => Origin::Group(self.bracketed(Self::list)?),
            Token::Name(name) if name == "quaternion" => self.bracketed(|parser| {
                let a = parser.sum()?;
                parser.expect(',')?;
                Ok(Origin::Quaternion(a, parser.sum()?))
            })?,
            _ => {
                self.at -= 1;
                self.polynomial()?
            }
        };
        Ok(Recipe { origin, over: None, with: None, steps: Vec::new() })
    }

    fn bracketed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.expect('(')?;
        let inner = parse(self)?;
        self.expect(')').map(|()| inner)
    }

    /// A polynomial by itself, as `Z[x]/(f)`, or as a list that a system's function turns into one.
    fn polynomial(&mut self) -> Result<Origin> {
        if self.sees_word(0, &["Z", "ZZ", "Q", "QQ"])
            && self.sees(1, '[')
            && self.sees(3, ']')
            && self.sees(4, '/')
        {
            self.at += 5;
            if !self.sees(0, '(') {
                return Err(self.missing("the polynomial in brackets"));
            }
        }
        if !self.sees_word(0, &["Pol", "Polrev", "Polynomial"]) || !self.sees(1, '(') {
            return self.sum().map(Origin::Polynomial);
        }
        let descending = self.sees_word(0, &["Pol"]);
        self.at += 1;
        let list = self.bracketed(Self::sum)?;
        let Form::List(mut coefficients) = list.form else {
            return Err(self.source.error(list.span.start, "expected a list of coefficients"));
        };
        if descending {
            coefficients.reverse();
        }
        Ok(Origin::Coefficients(coefficients))
    }
}
