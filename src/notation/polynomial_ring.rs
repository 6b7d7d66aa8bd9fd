//! Polynomials over the base, as a ring in which expressions have values.

use super::evaluate::{Domain, Reader};
use super::expression::{Expression, Form, Function};
use super::functions;
use crate::algebra::{Algebra, Element};
use crate::arith::Int;
use crate::control::Control;
use crate::error::{Limit, MAX_DIMENSION, Result};

/// Coefficients from the constant term up, without leading zeros.
pub type Coefficients = Vec<Element>;

/// The largest degree on the way to the polynomial of an algebra.
pub const USUAL_DEGREE: usize = 2 * MAX_DIMENSION;

/// The polynomials over a field, or over a product of fields.
pub struct Polynomials<'a> {
    pub field: &'a Algebra,
    /// A product of a higher degree is refused.
    pub max_degree: usize,
    pub names: Vec<(String, Coefficients)>,
}

pub fn trimmed(mut f: Coefficients) -> Coefficients {
    while f.pop_if(|top| top.is_zero()).is_some() {}
    f
}

impl<'a> Polynomials<'a> {
    /// The ring without any names.
    pub fn over(field: &'a Algebra) -> Self {
        Polynomials { field, max_degree: USUAL_DEGREE, names: Vec::new() }
    }

    fn zeros(&self, length: usize) -> Coefficients {
        vec![Element::zero(self.field.ring(), self.field.dimension); length]
    }

    /// Quotient and remainder, if the leading coefficient of `b` is invertible.
    pub fn div_rem(
        &self,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<Option<(Coefficients, Coefficients)>> {
        let Some(inverse) = b.last().map(|top| self.field.inverse(top, control)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let mut rest = a.to_vec();
        let mut quotient = self.zeros((a.len() + 1).saturating_sub(b.len()));
        for i in (0..quotient.len()).rev() {
            control.check()?;
            quotient[i] = self.field.mul(&rest[i + b.len() - 1], &inverse);
            let multiplier = quotient[i].negated();
            rest[i..].iter_mut().zip(b).for_each(|(x, y)| *x = x.plus(&self.field.mul(&multiplier, y)));
        }
        Ok(Some((quotient, trimmed(rest))))
    }

    pub fn monic(&self, f: &[Element], control: &Control) -> Result<Option<Coefficients>> {
        Ok(self.div_rem(f, &f[f.len().saturating_sub(1)..], control)?.map(|(quotient, _)| quotient))
    }

    pub fn derivative(&self, f: &[Element]) -> Coefficients {
        trimmed(
            f.iter()
                .enumerate()
                .skip(1)
                .map(|(i, c)| c.times(&self.field.ring().integer(&i.into())))
                .collect(),
        )
    }

    /// The gcd of a monic `f` and its derivative, over the ground field.
    pub fn repeated_part(&self, f: &[Element], control: &Control) -> Result<Coefficients> {
        let mut a = f.to_vec();
        let mut b = self.derivative(f);
        while let Some(monic) = self.monic(&b, control)? {
            b = self.div_rem(&a, &monic, control)?.map_or_else(Vec::new, |(_, rest)| rest);
            a = monic;
        }
        Ok(a)
    }

    /// The product of the distinct factors of a monic `f`, over Q. In characteristic p, some may be left out.
    pub fn squarefree_part(&self, f: &[Element], control: &Control) -> Result<Coefficients> {
        let division = self.div_rem(f, &self.repeated_part(f, control)?, control)?;
        Ok(division.expect("the divisor is monic").0)
    }
}

impl Domain for Polynomials<'_> {
    type Value = Coefficients;

    fn integer(&self, a: &Int) -> Coefficients {
        trimmed(vec![self.field.one.times(&self.field.ring().integer(a))])
    }

    fn names(&self) -> &[(String, Coefficients)] {
        &self.names
    }

    fn add(&self, a: &Coefficients, b: &Coefficients) -> Coefficients {
        let (mut sum, other) = if a.len() < b.len() { (b.clone(), a) } else { (a.clone(), b) };
        sum.iter_mut().zip(other).filter(|(_, y)| !y.is_zero()).for_each(|(x, y)| *x = x.plus(y));
        trimmed(sum)
    }

    fn mul(&self, a: &Coefficients, b: &Coefficients, control: &Control) -> Result<Coefficients> {
        if a.len() + b.len() > self.max_degree + 2 {
            return Err(Limit::Dimension.into());
        }
        let mut product = self.zeros((a.len() + b.len()).saturating_sub(1));
        for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            control.check()?;
            product[i..]
                .iter_mut()
                .zip(b)
                .filter(|(_, y)| !y.is_zero())
                .for_each(|(z, y)| *z = z.plus(&self.field.mul(x, y)));
        }
        Ok(trimmed(product))
    }

    fn div(
        &self,
        a: &Coefficients,
        b: &Coefficients,
        control: &Control,
    ) -> Result<Result<Coefficients, &'static str>> {
        Ok(match self.div_rem(a, b, control)? {
            Some((quotient, rest)) if rest.is_empty() => Ok(quotient),
            Some(_) => Err("does not divide exactly, so this is no polynomial"),
            None => Err("is not invertible"),
        })
    }

    fn parts<'a>(&self, a: &'a Coefficients) -> &'a [Element] {
        a
    }

    fn literal(&self, reader: &Reader, expression: &Expression) -> Result<Coefficients> {
        let Form::Call(function, arguments) = &expression.form else {
            return Err(reader.error(expression, "a list cannot be part of a polynomial"));
        };
        let n = reader.integer(&arguments[0], "this argument")?;
        let coefficients = match function {
            Function::Quadratic => functions::quadratic(&n)
                .ok_or_else(|| reader.error(&arguments[0], "a discriminant is 0 or 1 modulo 4"))?,
            _ if n < Int::ONE => {
                return Err(reader.error(&arguments[0], "the order of a root of unity is at least 1"));
            }
            _ => functions::cyclotomic(&n)?,
        };
        let (_, variable) = self.names.last().expect("the variable is the last name");
        let x = arguments.get(1).map_or(Ok(variable.clone()), |x| reader.value(self, x))?;
        coefficients
            .iter()
            .try_rfold(Vec::new(), |value, c| Ok(self.add(&reader.mul(self, &value, &x)?, &self.integer(c))))
    }
}
