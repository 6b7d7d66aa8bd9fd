//! Tokens to the recipe of an order.

use super::constants::Constants;
use super::constructors::is_constructor;
use super::expression::{Expression, Form, Function, Parser};
use super::token::Token;
use crate::error::Result;

/// An algebra with its standard order.
#[derive(Clone)]
pub enum Origin {
    /// A polynomial, or a list of coefficients of which one end is 1.
    Polynomial(Expression),
    /// Coefficients from the constant term up.
    Coefficients(Vec<Expression>),
    /// x² − d, as Sage and Hecke have it.
    SquareRoot(Expression),
    /// The same for the squarefree part of d, as Magma has it.
    ReducedSquareRoot(Expression),
    Weil(Box<Origin>),
    Label(String),
    Quaternion(Expression, Expression),
    Matrices(Expression),
    /// A name or permutations.
    Group(Vec<Expression>),
    File(String),
    /// The ring of some matrices.
    Ring(Vec<Expression>),
    /// An algebra, with new names for its first generators.
    Named(Vec<String>, Box<Origin>),
}

impl Origin {
    pub fn is_polynomial(&self) -> bool {
        match self {
            Origin::Named(_, inner) => inner.is_polynomial(),
            other => matches!(
                other,
                Origin::Polynomial(_)
                    | Origin::Coefficients(_)
                    | Origin::SquareRoot(_)
                    | Origin::ReducedSquareRoot(_)
            ),
        }
    }
}

#[derive(Clone)]
pub enum Step {
    Maximal,
    /// Z + N·ORDER.
    Scale(Expression),
}

/// An origin `over` a base, or the ring of the elements `with` in it, and then some steps.
#[derive(Clone)]
pub struct Recipe {
    pub origin: Origin,
    pub over: Option<Origin>,
    /// The base ring, unless it is Z.
    pub constants: Option<Constants>,
    pub with: Option<Vec<Expression>>,
    pub steps: Vec<Step>,
    /// Whether the text names a field, and no order of it.
    pub is_whole_algebra: bool,
}

impl Recipe {
    pub fn of(origin: Origin) -> Recipe {
        Recipe { origin, over: None, constants: None, with: None, steps: Vec::new(), is_whole_algebra: false }
    }

    pub fn field(polynomial: Origin) -> Recipe {
        Recipe { is_whole_algebra: true, ..Recipe::of(polynomial) }
    }

    pub fn then(mut self, step: Step) -> Recipe {
        self.is_whole_algebra &= !matches!(step, Step::Maximal);
        self.steps.push(step);
        self
    }

    /// Its polynomial, if that is all there is to it.
    pub fn into_field(self) -> Option<Origin> {
        let plain =
            self.over.is_none() && self.constants.is_none() && self.with.is_none() && self.steps.is_empty();
        (plain && self.origin.is_polynomial()).then_some(self.origin)
    }
}

const CONSTRUCTORS: [&str; 6] = ["maximal", "weil", "quaternion", "matrices", "group", "ring"];
const INTEGERS: [&str; 2] = ["Z", "ZZ"];

fn makes_order(name: &str) -> bool {
    CONSTRUCTORS.contains(&name) || is_constructor(name)
}

impl Parser<'_> {
    pub fn order(&mut self) -> Result<Recipe> {
        if self.sees_finite_field(0) && *self.peek(1) != Token::End {
            let message = "the base ring comes last, as in x^2 - t^5 over GF(3)[t]; in Z + t*ORDER, the Z stands for it";
            return Err(self.source.error(self.position(), message));
        }
        if let Some(multiplier) = self.multiplier()? {
            return Ok(self.nested(Self::order)?.then(Step::Scale(multiplier)));
        }
        let primary = self.nested(Self::primary)?;
        let mut recipe = self.methods(primary)?;
        loop {
            let position = self.position();
            if self.eat_phrase("with basis") || self.eat_phrase("with") {
                recipe = self.generated(recipe)?;
            } else if !self.eat_phrase("over") {
                return Ok(recipe);
            } else if recipe.constants.is_some() {
                return Err(self.source.error(position, "\"over\" must come once"));
            } else if let Some(constants) = self.constants()? {
                recipe.constants = Some(constants);
            } else if !self.sees(1, '[') && self.eat_rationals() {
                continue;
            } else if recipe.over.is_none() && recipe.steps.iter().all(|step| matches!(step, Step::Maximal)) {
                recipe.over = Some(self.base()?);
            } else {
                return Err(self
                    .source
                    .error(position, "\"over\" must come once, directly after an algebra"));
            }
        }
    }

    /// The ring that the next elements generate in an `algebra`.
    pub fn generated(&mut self, algebra: Recipe) -> Result<Recipe> {
        if algebra.with.is_some() || !algebra.steps.is_empty() {
            let message = "\"with\" must follow an algebra, as its elements alone generate the order";
            return Err(self.source.error(self.tokens[self.at - 1].span.start, message));
        }
        Ok(Recipe { with: Some(self.elements()?), is_whole_algebra: false, ..algebra })
    }

    /// The field after `over`.
    fn base(&mut self) -> Result<Origin> {
        let start = self.position();
        let field = self.nested(Self::primary)?.into_field();
        field.ok_or_else(|| self.source.error(start, "expected the polynomial of a field after \"over\""))
    }

    /// The N of `Z + N*ORDER`, unless Z is the variable of a polynomial.
    fn multiplier(&mut self) -> Result<Option<Expression>> {
        let is_variable = |i| self.sees_word(i, &INTEGERS) && !"+[,".chars().any(|c| self.sees(i + 1, c));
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
        let start = self.position();
        let mut factors = Vec::new();
        let names = self.constant_names();
        while matches!(self.peek(0), Token::Number(_))
            || names.contains(self.peek(0))
            || self.sees(0, '(')
                && self.group().all(|token| {
                    names.contains(token)
                        || matches!(
                            token,
                            Token::Number(_) | Token::Symbol('+' | '-' | '*' | '/' | '^' | '(' | ')')
                        )
                })
        {
            factors.push((false, self.factor()?));
            self.eat('*');
        }
        if factors.is_empty() {
            return Err(self.missing("the integer N of Z + N*ORDER"));
        }
        let closed = !matches!(self.peek(0), Token::Name(name) if !makes_order(name));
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
        self.tokens[self.at..].iter().map(|lexeme| &lexeme.token).take_while(move |token| {
            depth += i32::from(**token == Token::Symbol('(')) - i32::from(**token == Token::Symbol(')'));
            depth > 0
        })
    }

    fn primary(&mut self) -> Result<Recipe> {
        if let Some(recipe) = self.bound() {
            return Ok(recipe);
        }
        if let Some(recipe) = self.constructor()?.map_or_else(|| self.printed(), |found| Ok(Some(found)))? {
            return Ok(recipe);
        }
        let of_orders = |token: &Token| match token {
            Token::Name(name) => makes_order(name) || name == "with" || name == "over",
            other => matches!(other, Token::File(_) | Token::Label(_)),
        };
        let maximal = self.sees_word(0, &["maximal"]);
        let other_name =
            |token: &Token| matches!(token, Token::Name(name) if !INTEGERS.contains(&name.as_str()));
        let scaled = self.sees_word(1, &INTEGERS) && self.group().any(other_name);
        if maximal || scaled || self.group().any(of_orders) {
            self.at += usize::from(maximal);
            let recipe = self.bracketed(Self::order)?;
            return Ok(if maximal { recipe.then(Step::Maximal) } else { recipe });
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
            Token::Name(name) if name == "ring" => Origin::Ring(self.bracketed(Self::list)?),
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
        Ok(match origin {
            // The class Mod(a, f) stands for the ring that it generates.
            Origin::Polynomial(Expression { form: Form::Call(Function::Class, mut arguments), .. }) => {
                let algebra = Recipe::of(Origin::Polynomial(arguments.remove(1)));
                Recipe { with: Some(arguments), ..algebra }
            }
            _ => Recipe::of(origin),
        })
    }

    /// A sum; or the difference of the sides of an equation, if `over` follows it.
    fn difference_of_sides(&mut self) -> Result<Expression> {
        let start = self.position();
        let left = self.sum()?;
        let is_over = |ahead| self.sees_word(ahead, &["over"]);
        if !self.sees(0, '=') || !(0..self.tokens.len() - self.at).any(is_over) {
            return Ok(left);
        }
        self.at += 1;
        let right = self.sum()?;
        let negated = Expression { span: right.span.clone(), form: Form::Negation(right.into()) };
        Ok(self.since(start, Form::Sum(vec![left, negated])))
    }

    fn bracketed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.expect('(')?;
        let inner = parse(self)?;
        self.expect(')').map(|()| inner)
    }

    /// A polynomial by itself, as `Z[x]/(f)`, or as a list that a system's function turns into one.
    pub fn polynomial(&mut self) -> Result<Origin> {
        let start = self.position();
        if let Some(recipe) = self.bound() {
            return recipe.into_field().ok_or_else(|| self.source.error(start, "this is no polynomial"));
        }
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
        let descending = self.sees_word(0, &["Pol"]);
        let mut names = Vec::new();
        let list = if self.sees(1, '!') && self.sees(2, '[') {
            self.at += 2;
            self.brackets()?
        } else if self.sees_word(0, &["Pol", "Polrev", "Polynomial"]) && self.sees(1, '(') {
            self.at += 2;
            if self.eat_rationals() {
                self.expect(',')?;
            }
            let list = self.sum()?;
            if let (true, Token::Name(variable)) = (self.sees(0, ','), self.peek(1)) {
                names.push(variable.clone());
                self.at += 2;
            }
            self.expect(')').map(|()| list)?
        } else {
            return self.difference_of_sides().map(Origin::Polynomial);
        };
        let Form::List(mut coefficients) = list.form else {
            return Err(self.source.error(list.span.start, "expected a list of coefficients"));
        };
        if descending {
            coefficients.reverse();
        }
        let origin = Origin::Coefficients(coefficients);
        Ok(if names.is_empty() { origin } else { Origin::Named(names, origin.into()) })
    }
}
