//! The base ring `GF(q)[t]`.

use super::elements::Elements;
use super::evaluate::Reader;
use super::expression::{Expression, Form, Parser};
use super::grammar::Origin;
use super::token::Token;
use crate::algebra::{Algebra, Element};
use crate::arith::base::{FqPolynomials, Spelling};
use crate::arith::galois::{GaloisField, MAX_DEGREE};
use crate::arith::primality::prime_power;
use crate::arith::{BaseRing, Int};
use crate::error::{Error, Limit, Result};

const FIELDS: [&str; 3] = ["GF", "FiniteField", "finite_field"];

/// F_q[t] as it was written.
#[derive(Clone)]
pub struct Constants {
    size: Expression,
    /// The polynomial of a generator of F_q.
    modulus: Option<Expression>,
    variable: String,
}

/// The q of a name such as `F_9`.
fn subscript(name: &str) -> Option<Int> {
    Some(name.strip_prefix('F')?.trim_start_matches('_').parse::<u64>().ok()?.into())
}

impl Parser<'_> {
    pub fn sees_finite_field(&self, ahead: usize) -> bool {
        self.sees_word(ahead, &FIELDS) && self.sees(ahead + 1, '(')
            || matches!(self.peek(ahead), Token::Name(name) if subscript(name).is_some())
                && matches!(self.peek(ahead + 1), Token::Symbol('[') | Token::End)
    }

    /// The names in the base ring, if the text has `over GF(q)[t]` further on.
    pub fn constant_names(&self) -> Vec<Token> {
        let rest = self.tokens.len() - self.at;
        let Some(start) = (0..rest).find(|&i| self.sees_word(i, &["over"]) && self.sees_finite_field(i + 1))
        else {
            return Vec::new();
        };
        let tokens = (start + 2..rest).take_while(|&i| !self.sees(i, ']')).map(|i| self.peek(i));
        tokens.filter(|token| matches!(token, Token::Name(_))).cloned().collect()
    }

    /// The ring F_q[t], if that comes next.
    pub fn constants(&mut self) -> Result<Option<Constants>> {
        if !self.sees_finite_field(0) {
            return Ok(None);
        }
        let start = self.position();
        let named_size = if let Token::Name(name) = self.peek(0) { subscript(name) } else { None };
        self.at += 1;
        let mut modulus = None;
        let size = match named_size {
            Some(q) => self.since(start, Form::Number(q)),
            None => {
                self.expect('(')?;
                let mut size = self.sum()?;
                if self.eat(',') {
                    self.at += if self.sees_word(0, &["modulus"]) && self.sees(1, '=') { 2 } else { 0 };
                    match self.sum()? {
                        // Magma's GF(p, n).
                        degree @ Expression { form: Form::Number(_), .. } => {
                            size = self.since(start, Form::Power(size.into(), degree.into()));
                        }
                        polynomial => modulus = Some(polynomial),
                    }
                }
                self.expect(')').map(|()| size)?
            }
        };
        let is_bracketed = self.sees(0, '[') && self.sees(2, ']') || self.sees(0, '(') && self.sees(2, ')');
        let (Token::Name(variable), true) = (self.peek(1).clone(), is_bracketed) else {
            return Err(self.missing("one variable in brackets, as in GF(5)[t]"));
        };
        self.at += 3;
        Ok(Some(Constants { size, modulus, variable }))
    }
}

impl Reader<'_> {
    /// The ring of some `constants`. A generator that has no name gets one that is not `taken`.
    pub fn base_ring(&self, constants: &Constants, taken: impl Fn(&str) -> bool) -> Result<FqPolynomials> {
        let Constants { size, modulus, variable } = constants;
        let q = self.integer(size, "the size of a field")?;
        let (p, degree) =
            prime_power(&q)?.ok_or_else(|| self.error(size, format!("{q} is not a prime power")))?;
        if degree > MAX_DEGREE {
            return Err(Limit::Input(format!(
                "the degree of F_q over F_p exceeds the limit of {MAX_DEGREE}"
            ))
            .into());
        }
        let (field, generator) = match modulus {
            Some(modulus) => self.named_field(&p, degree, modulus, variable)?,
            None => {
                let names =
                    ["a", "z", "w"].map(String::from).into_iter().chain((1..).map(|i| format!("a_{i}")));
                let mut free = names.filter(|name| !taken(name));
                (GaloisField::standard(&p, degree, self.control)?, free.next().expect("the names never end"))
            }
        };
        Ok(FqPolynomials::new(Spelling {
            field,
            variable: variable.clone(),
            generator,
            is_named: modulus.is_some(),
        }))
    }

    /// F_p[a]/(h) for a `modulus` h, and the name of a.
    fn named_field(
        &self,
        p: &Int,
        degree: usize,
        modulus: &Expression,
        variable: &str,
    ) -> Result<(&'static GaloisField, String)> {
        let refusal = |cause: String| self.error(modulus, cause);
        if degree == 1 {
            return Err(refusal(format!("a prime field needs no generator; write GF({p})[{variable}]")));
        }
        let prime_field = GaloisField::prime(p);
        let spelling = Spelling {
            field: prime_field,
            variable: variable.into(),
            generator: "a".into(),
            is_named: false,
        };
        let ground = Algebra::ground(BaseRing::Polynomials(FqPolynomials::new(spelling)));
        let origin = Origin::Polynomial(modulus.clone());
        let h = self.polynomial_up_to(MAX_DEGREE, &origin, &Elements::of(&ground, &[]), "a")?;
        let form = Element::concatenate(&h.coefficients).numerators;
        let reduced = Vec::from_iter(form.iter().map(|c| c.code()));
        if h.variable == variable {
            return Err(refusal(format!(
                "{variable} cannot name both the generator of the field and the variable"
            )));
        }
        if reduced.len() != degree + 1 {
            return Err(refusal(format!("the generator needs a polynomial of degree {degree} modulo {p}")));
        }
        if !GaloisField::is_modulus(p, &reduced, self.control)? {
            return Err(refusal(format!("this polynomial is not irreducible modulo {p}")));
        }
        Ok((GaloisField::new(p, &reduced), h.variable))
    }
}

/// The names in a base ring with their values: none in Z. A generator that the user has not named is
/// included only `with_unnamed`.
pub fn names(ring: BaseRing, with_unnamed: bool) -> Vec<(String, Element)> {
    let Some(spelling) = ring.spelling() else { return Vec::new() };
    let mut names = vec![(spelling.variable.clone(), Element::integral(vec![ring.least_prime()]))];
    if spelling.field.degree() > 1 && (spelling.is_named || with_unnamed) {
        names
            .push((spelling.generator.clone(), Element::integral(vec![ring.decode(&ring.characteristic())])));
    }
    names
}

/// What to tell of a generator that the user has not named.
pub fn legend(ring: BaseRing) -> Option<String> {
    let spelling = ring.spelling().filter(|spelling| spelling.field.degree() > 1 && !spelling.is_named)?;
    Some(format!("the generator {} of the constants is as in {}", spelling.generator, spelling.name()))
}

/// Refuses what has no meaning in positive characteristic.
pub fn require_integers(ring: BaseRing, what: &str) -> Result<()> {
    match ring.spelling() {
        Some(spelling) => {
            Err(Error::NotAnAlgebra(format!("{what} lies over Z, and not over {}", spelling.name())))
        }
        None => Ok(()),
    }
}
