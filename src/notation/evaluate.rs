//! The value of an expression in a ring.

use super::elements::Elements;
use super::expression::{Expression, Form, Function};
use super::token::Source;
use crate::algebra::group::{Permutation, compose};
use crate::algebra::{Algebra, Element};
use crate::arith::{Int, Integers, Ring, Scalar};
use crate::control::Control;
use crate::error::{Error, Limit, MAX_INTEGER_BITS, Result};
use crate::sort;
use std::cell::RefCell;
use std::path::Path;

/// The most points that a permutation may move or name.
const MAX_POINTS: u64 = 1024;

/// A ring in which expressions have values.
pub trait Domain {
    type Value: Clone;

    fn integer(&self, a: &Int) -> Self::Value;
    /// The names with their values.
    fn names(&self) -> &[(String, Self::Value)];
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value, control: &Control) -> Result<Self::Value>;
    /// a·b⁻¹, or what to say of b if there is no such value.
    fn div(
        &self,
        a: &Self::Value,
        b: &Self::Value,
        control: &Control,
    ) -> Result<Result<Self::Value, &'static str>>;
    /// The elements that a value consists of.
    fn parts<'a>(&self, a: &'a Self::Value) -> &'a [Element];
    /// The value of a list, a permutation or a named polynomial.
    fn literal(&self, reader: &Reader, expression: &Expression) -> Result<Self::Value>;
}

/// Evaluates the expressions of one text.
pub struct Reader<'a> {
    pub source: &'a Source<'a>,
    pub control: &'a Control,
    /// The large integers met on the way. They often divide the discriminant.
    pub hints: RefCell<Vec<Int>>,
    /// Remarks on how the text was understood.
    pub notes: RefCell<Vec<String>>,
    /// The folder from which files are named, if not the working one.
    pub folder: Option<&'a Path>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source<'a>, control: &'a Control) -> Self {
        Reader { source, control, hints: RefCell::default(), notes: RefCell::default(), folder: None }
    }

    pub fn note(&self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.borrow().contains(&note) {
            self.notes.borrow_mut().push(note);
        }
    }

    pub fn error(&self, expression: &Expression, message: impl Into<String>) -> Error {
        self.source.error(expression.span.start, message)
    }

    pub fn value<D: Domain>(&self, domain: &D, expression: &Expression) -> Result<D::Value> {
        let one = || domain.integer(&Int::ONE);
        let value = match &expression.form {
            Form::Number(a) => domain.integer(a),
            Form::Name(name) => {
                let mut product = None;
                let names = domain.names();
                let known = || {
                    let mut distinct: Vec<_> = names.iter().map(|(name, _)| name.as_str()).collect();
                    distinct.dedup();
                    if names.is_empty() {
                        "only numbers may stand here".into()
                    } else {
                        format!("the names are {}", distinct.join(", "))
                    }
                };
                let words = spell(name, &names.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>());
                for i in words
                    .ok_or_else(|| self.error(expression, format!("unknown name {name}; {}", known())))?
                {
                    product = Some(product.map_or_else(
                        || Ok(names[i].1.clone()),
                        |left| self.mul(domain, &left, &names[i].1),
                    )?);
                }
                product.unwrap_or_else(one)
            }
            Form::Negation(inner) => {
                self.mul(domain, &domain.integer(&Int::from(-1)), &self.value(domain, inner)?)?
            }
            Form::Sum(terms) => terms.iter().try_fold(domain.integer(&Int::ZERO), |sum, term| {
                self.bounded(domain, domain.add(&sum, &self.value(domain, term)?))
            })?,
            Form::Product(factors) => factors.iter().try_fold(one(), |product, (divides, factor)| {
                let value = self.value(domain, factor)?;
                if *divides {
                    self.div(domain, &product, &value, factor)
                } else {
                    self.mul(domain, &product, &value)
                }
            })?,
            Form::Power(base, exponent) => self.power(domain, base, exponent)?,
            Form::Call(Function::Class, arguments) => {
                if !domain.parts(&self.value(domain, &arguments[1])?).iter().all(Element::is_zero) {
                    let modulus = self.source.excerpt(&arguments[1].span);
                    let message =
                        format!("the modulus {modulus} is not the polynomial of the algebra or its base");
                    return Err(self.error(&arguments[1], message));
                }
                self.value(domain, &arguments[0])?
            }
            Form::Tuple(_) => return Err(self.error(expression, "expected one value, but found a list")),
            Form::List(_) | Form::Cycles(_) | Form::Call(..) => domain.literal(self, expression)?,
        };
        let mut hints = self.hints.borrow_mut();
        for a in domain
            .parts(&value)
            .iter()
            .flat_map(|x| &x.numerators)
            .filter(|a| (33..=8192).contains(&a.bits()) && a.ring().is_integers())
            .map(Scalar::code)
        {
            if hints.len() < 64 && !hints.contains(&a) {
                hints.push(a);
            }
        }
        Ok(value)
    }

    fn bounded<D: Domain>(&self, domain: &D, value: D::Value) -> Result<D::Value> {
        self.control.check()?;
        let Some(large) = domain.parts(&value).iter().find(|x| x.bits() > MAX_INTEGER_BITS) else {
            return Ok(value);
        };
        let Some(spelling) = large.ring().spelling() else { return Err(Limit::IntegerSize.into()) };
        let degree = MAX_INTEGER_BITS / large.ring().one().bits() - 1;
        Err(Limit::Input(format!("the degree in {} exceeds the limit of {degree}", spelling.variable)).into())
    }

    pub fn mul<D: Domain>(&self, domain: &D, a: &D::Value, b: &D::Value) -> Result<D::Value> {
        self.bounded(domain, domain.mul(a, b, self.control)?)
    }

    fn div<D: Domain>(
        &self,
        domain: &D,
        a: &D::Value,
        b: &D::Value,
        divisor: &Expression,
    ) -> Result<D::Value> {
        let fault = |fault| self.error(divisor, format!("{} {fault}", self.source.excerpt(&divisor.span)));
        self.bounded(domain, domain.div(a, b, self.control)?.map_err(fault)?)
    }

    fn power<D: Domain>(&self, domain: &D, base: &Expression, exponent: &Expression) -> Result<D::Value> {
        // In "xy^2" the exponent belongs to y alone.
        if let Form::Name(name) = &base.form {
            let names: Vec<_> = domain.names().iter().map(|(name, _)| name.as_str()).collect();
            if let Some([_, .., last]) = spell(name, &names).as_deref() {
                let part = |name: &str| Expression { form: Form::Name(name.into()), span: base.span.clone() };
                let front = self.value(domain, &part(&name[..name.len() - names[*last].len()]))?;
                return self.mul(domain, &front, &self.power(domain, &part(names[*last]), exponent)?);
            }
        }
        let one = domain.integer(&Int::ONE);
        let mut value = self.value(domain, base)?;
        let k = self.integer(exponent, "an exponent")?;
        if k.is_negative() {
            value = self.div(domain, &one, &value, base)?;
        }
        let k = k.abs();
        (0..k.bits()).rev().try_fold(one, |power, i| {
            let square = self.mul(domain, &power, &power)?;
            if k.bit(i) { self.mul(domain, &square, &value) } else { Ok(square) }
        })
    }

    /// The value of an expression that stands for `what`, and must be an integer.
    pub fn integer(&self, expression: &Expression, what: &str) -> Result<Int> {
        if let Form::Number(a) = &expression.form {
            return Ok(a.clone());
        }
        Ok(self.scalar(&Elements::of(&Algebra::ground(Integers), &[]), expression, what)?.code())
    }

    /// The value of an expression that stands for `what`, and must lie in the base ring of the `ground` field.
    pub fn scalar(&self, ground: &Elements, expression: &Expression, what: &str) -> Result<Scalar> {
        let mut value = self.value(ground, expression)?;
        let kind = if value.ring().is_polynomials() { "a polynomial" } else { "an integer" };
        let integral = value.denominator.is_one().then(|| value.numerators.remove(0));
        integral.ok_or_else(|| self.error(expression, format!("{what} must be {kind}")))
    }

    /// The product, from left to right, of cycles on the points 1, 2, ….
    pub fn permutation(&self, expression: &Expression) -> Result<Permutation> {
        let Form::Cycles(cycles) = &expression.form else {
            return Err(self.error(expression, "expected a permutation such as (1,2,3)(4,5)"));
        };
        let degree = cycles.iter().flatten().max().map_or(Some(0), |point| point.at_most(MAX_POINTS));
        let degree = degree
            .ok_or_else(|| Limit::Input(format!("a permutation exceeds the limit of {MAX_POINTS} points")))?
            as usize;
        cycles.iter().try_fold(Vec::from_iter(0..degree), |product, cycle| {
            let points: Vec<usize> =
                cycle.iter().filter_map(|point| (point.to_u64()? as usize).checked_sub(1)).collect();
            if sort::distinct(points.clone()).len() < cycle.len() {
                return Err(self.error(expression, "the points of a cycle must be distinct and at least 1"));
            }
            let mut images = Vec::from_iter(0..degree);
            points.iter().zip(points.iter().cycle().skip(1)).for_each(|(&from, &to)| images[from] = to);
            Ok(compose(&product, &images))
        })
    }
}

/// A `word` as one of the `names`, or as several single letters in a row.
pub fn spell(word: &str, names: &[&str]) -> Option<Vec<usize>> {
    let find = |part: &str| names.iter().position(|name| *name == part);
    let letters = || word.chars().map(|letter| find(letter.encode_utf8(&mut [0; 4]))).collect();
    find(word).map(|whole| vec![whole]).or_else(letters)
}
