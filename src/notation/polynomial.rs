//! The polynomial that a text names, and its order.

use super::elements::Elements;
use super::evaluate::{Reader, spell};
use super::expression::{Expression, Form, Function};
use super::functions;
use super::grammar::Origin;
use super::polynomial_ring::{Coefficients, Polynomials, USUAL_DEGREE, trimmed};
use crate::algebra::monomials::polynomial_text;
use crate::algebra::{Algebra, Base, Element};
use crate::arith::Ring;
use crate::arith::base::Spelling;
use crate::arith::{BaseRing, Int, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::primes::Factorisation;
use crate::sort;

/// A polynomial of positive degree, made monic.
#[derive(Clone)]
pub struct Polynomial {
    pub variable: String,
    pub coefficients: Coefficients,
    /// Its factors, if it was written as a product.
    factors: Vec<Coefficients>,
    /// Whether it was monic as written, up to a unit.
    was_monic: bool,
}

/// Whether a `word` is like `S_3`.
fn is_group_name(word: &str) -> bool {
    word.strip_prefix(['C', 'D', 'Q', 'S', 'A'])
        .is_some_and(|n| n.trim_start_matches('_').parse::<u32>().is_ok())
}

impl Reader<'_> {
    /// Reads a polynomial over a field whose elements have these `names`. A list gets the variable
    /// `unnamed`, unless that is taken.
    pub fn polynomial(&self, origin: &Origin, field: &Elements, unnamed: &str) -> Result<Polynomial> {
        self.polynomial_up_to(USUAL_DEGREE, origin, field, unnamed)
    }

    /// The same, if no degree in the calculation exceeds `max_degree`.
    pub fn polynomial_up_to(
        &self,
        max_degree: usize,
        origin: &Origin,
        field: &Elements,
        unnamed: &str,
    ) -> Result<Polynomial> {
        let constants =
            |list: &[Expression]| list.iter().map(|c| self.value(field, c)).collect::<Result<Vec<_>>>();
        let mut ring = Polynomials {
            field: field.algebra,
            max_degree,
            names: field.names.iter().map(|(name, y)| (name.clone(), trimmed(vec![y.clone()]))).collect(),
        };
        let mut variable = [unnamed, "t", "y"]
            .into_iter()
            .find(|free| field.names.iter().all(|(name, _)| name != free))
            .unwrap_or(unnamed)
            .to_string();
        let mut factors = Vec::new();
        let written = match origin {
            Origin::Named(_, inner) => return self.polynomial(inner, field, unnamed),
            Origin::Coefficients(list) => trimmed(constants(list)?),
            Origin::SquareRoot(d) | Origin::ReducedSquareRoot(d) => {
                let d =
                    self.radicand(self.value(field, d)?, matches!(origin, Origin::ReducedSquareRoot(_)))?;
                vec![d.negated(), Element::zero(d.ring(), field.algebra.dimension), field.algebra.one.clone()]
            }
            Origin::Polynomial(whole @ Expression { form: Form::List(list), .. }) => {
                self.orient(whole, constants(list)?, &field.algebra.one)?
            }
            Origin::Polynomial(whole @ Expression { form: Form::Name(word), .. })
                if word.chars().filter(|c| c.is_alphabetic()).count() > 1 || is_group_name(word) =>
            {
                let advice =
                    if is_group_name(word) { format!("; write group({word})") } else { String::new() };
                return Err(self.error(whole, format!("the word {word} is no order{advice}")));
            }
            Origin::Polynomial(expression) => {
                let found = self.variable(expression, field)?;
                let is_named =
                    matches!(expression.form, Form::Call(Function::Cyclotomic | Function::Quadratic, _));
                if let Some((name, _)) = field.names.first().filter(|_| found.is_none() && !is_named) {
                    return Err(self.error(
                        expression,
                        format!("this polynomial needs a variable other than the {name} after \"over\""),
                    ));
                }
                variable = found.map_or(variable, |(name, _)| name.into());
                ring.names.push((
                    variable.clone(),
                    vec![
                        Element::zero(field.algebra.ring(), field.algebra.dimension),
                        field.algebra.one.clone(),
                    ],
                ));
                let f = self.value(&ring, expression)?;
                let stem = variable.trim_end_matches(|c: char| c.is_ascii_digit());
                if let Some((_, at)) =
                    found.filter(|_| f.len() == 2 && stem != variable && !stem.ends_with(['_', '.']))
                {
                    return Err(self
                        .source
                        .error(at, format!("{variable} could be a name, or a power that has lost its '^'")));
                }
                if f.len() == 2 && found.is_some() && variable.chars().count() > 1 {
                    self.note(format!("{variable} is taken as a variable, so the polynomial has degree 1"));
                }
                if let Form::Product(parts) = &expression.form {
                    factors = parts.iter().map(|(_, part)| self.value(&ring, part)).collect::<Result<_>>()?;
                }
                f
            }
            _ => unreachable!("the grammar puts a polynomial here"),
        };
        if written.len() < 2 {
            return Err(Error::NotAnAlgebra(
                "a constant defines no algebra; give a polynomial of degree at least 1".into(),
            ));
        }
        let singular = || Error::NotAnAlgebra("the leading coefficient is not invertible".into());
        let leading = &written[written.len() - 1];
        let was_monic = *leading == field.algebra.one.times(&leading.numerators[0].unit());
        let coefficients = ring.monic(&written, self.control)?.ok_or_else(singular)?;
        let factors =
            factors.iter().filter(|f| f.len() > 1).filter_map(|f| ring.monic(f, self.control).transpose());
        Ok(Polynomial { variable, coefficients, factors: factors.collect::<Result<_>>()?, was_monic })
    }

    /// The d of `QuadraticField(d)`. An integer loses its square factors if it is to be `reduced`.
    fn radicand(&self, d: Element, reduced: bool) -> Result<Element> {
        let ring = d.ring();
        let is_integer = ring.is_integers() && d.denominator.is_one() && !d.is_zero();
        let ([n], true) = (&d.numerators[..], is_integer) else { return Ok(d) };
        if !reduced {
            if (2..1000u64).any(|k| (n.code() % &Int::from(k * k)) == Int::ZERO) {
                self.note(format!(
                    "QuadraticField keeps the square factors of {n}, as in Sage; Magma removes them"
                ));
            }
            return Ok(d);
        }
        let found = Factorisation::complete(&n.normalised(), &self.hints.borrow(), self.control)?;
        let odd = found.primes.iter().filter(|(_, exponent)| *exponent % 2 == 1);
        let core = odd.fold(n.unit(), |product, (p, _)| &product * p);
        if core != *n {
            self.note(format!("QuadraticField takes {core} for {n}, as in Magma"));
        }
        Ok(Element::integral(vec![core]))
    }

    /// The leading coefficient of a list is the end that is 1.
    fn orient(
        &self,
        list: &Expression,
        mut coefficients: Coefficients,
        one: &Element,
    ) -> Result<Coefficients> {
        let symmetric = coefficients.iter().eq(coefficients.iter().rev());
        match (coefficients.first() == Some(one), coefficients.last() == Some(one)) {
            (true, false) => coefficients.reverse(),
            (false, true) => {}
            _ if symmetric => {}
            _ => return Err(self.error(list, "either end of this list could be the leading coefficient; write the polynomial, or Pol([...]) for the leading one first, or Polrev([...]) for it last")),
        }
        Ok(trimmed(coefficients))
    }

    /// Refuses a word that is always followed by a bracket: it is a function, and no variable.
    fn check_functions(&self, expression: &Expression, known: &[&str]) -> Result<()> {
        let parts = expression.parts();
        let mut variables = known.to_vec();
        let mut applied = Vec::new();
        for (i, part) in parts.iter().enumerate() {
            match &part.form {
                Form::Name(name) if self.source.opens_bracket_at(part.span.end) => applied.push((i, name)),
                Form::Name(name) => variables.push(name),
                _ => {}
            }
        }
        let variables = sort::distinct(variables);
        let Some(&(i, name)) = applied.iter().find(|(_, name)| spell(name, &variables).is_none()) else {
            return Ok(());
        };
        let number = match parts.get(i + 1).map(|argument| &argument.form) {
            Some(Form::Number(n)) => Some(n),
            _ => None,
        };
        Err(self.error(parts[i], functions::unknown(name, number)))
    }

    /// The one name in an expression that is not from the base, and where it first occurs.
    fn variable<'e>(&self, expression: &'e Expression, field: &Elements) -> Result<Option<(&'e str, usize)>> {
        let mut known: Vec<&str> = field.names.iter().map(|(name, _)| name.as_str()).collect();
        let found: Vec<_> = expression.names().filter(|(name, _)| !known.contains(name)).collect();
        self.check_functions(expression, &known)?;
        let Some(&(variable, at)) = found.iter().min_by_key(|(name, _)| name.len()) else { return Ok(None) };
        known.push(variable);
        match found.iter().find(|(name, _)| spell(name, &known).is_none()) {
            None => Ok(Some((variable, at))),
            Some(&(other, at)) => {
                let stem = |name: &'e str| name.trim_end_matches(|c: char| c.is_ascii_digit());
                let advice = match field.names {
                    _ if stem(other) == stem(variable) => {
                        "if the digits are exponents, write '^' before them"
                    }
                    [] => {
                        "for a polynomial over a number field, add \"over\" and the polynomial of that field; for a curve, \
                         \"over\" and a ring such as GF(5)[t]"
                    }
                    _ if field
                        .algebra
                        .ring()
                        .spelling()
                        .is_some_and(|ring| ring.field.degree() > 1 && !ring.is_named) =>
                    {
                        "if one is a generator of the constants, give its polynomial, as in GF(4, a^2 + a + 1)"
                    }
                    _ => "neither is the variable after \"over\"",
                };
                Err(self
                    .source
                    .error(at, format!("there are two variables, {variable} and {other}; {advice}")))
            }
        }
    }
}

impl Polynomial {
    /// The monic polynomial in x with these integer coefficients.
    pub fn with_integers(ring: BaseRing, coefficients: &[Int]) -> Polynomial {
        let coefficients = coefficients.iter().map(|c| Element::integral(vec![ring.integer(c)])).collect();
        Polynomial { variable: "x".into(), coefficients, factors: Vec::new(), was_monic: true }
    }

    /// The coefficients of the primitive multiple of a polynomial over Q.
    pub fn integers(&self) -> Vec<Int> {
        Element::concatenate(&self.coefficients).numerators.iter().map(Scalar::code).collect()
    }

    /// The quotient by it. A repeated or inseparable factor is named in the refusal.
    pub fn algebra(&self, base: &Base, control: &Control) -> Result<Algebra> {
        let lower = self.coefficients[..self.coefficients.len() - 1].to_vec();
        let cause = match Algebra::polynomial(lower, base.clone(), control) {
            Err(Error::NotAnAlgebra(_)) if base.is_ground() => self.inseparability(base, control)?,
            Err(Error::NotAnAlgebra(_)) => "the polynomial has a repeated factor over the base field".into(),
            other => return other,
        };
        Err(Error::NotAnAlgebra(cause))
    }

    /// Why it has a multiple root.
    fn inseparability(&self, ground: &Algebra, control: &Control) -> Result<String> {
        let ring = Polynomials::over(ground);
        let text = |f: &[Element]| polynomial_text(&Element::concatenate(f).numerators, &self.variable);
        let repeated = ring.repeated_part(&self.coefficients, control)?;
        Ok(match ground.ring().spelling().filter(|_| ring.derivative(&repeated).is_empty()) {
            Some(Spelling { variable: t, .. }) => format!(
                "the polynomial is inseparable in {x}: the factor {} has the derivative 0; unless that is a power, \
                 exchange the variables {x} and {t}",
                text(&repeated),
                x = self.variable
            ),
            None => format!(
                "the polynomial has the repeated factor {}, so the algebra is not semisimple",
                text(&ring.squarefree_part(&repeated, control)?)
            ),
        })
    }

    /// The coefficients of the product of the distinct factors of a polynomial over Q.
    pub fn squarefree_part(&self, control: &Control) -> Result<Vec<Int>> {
        let ground = Algebra::ground(self.coefficients[0].ring());
        let coefficients = Polynomials::over(&ground).squarefree_part(&self.coefficients, control)?;
        Ok(Polynomial { coefficients, ..self.clone() }.integers())
    }

    /// The monic xⁿ·f(1/x), if this f over Q has, like an L-polynomial, only its constant term 1.
    pub fn reciprocal(&self) -> Option<Polynomial> {
        let form = self.integers();
        let reversed: Vec<Int> = form.iter().rev().map(|c| c * &form[0]).collect();
        let fits = form[0].abs().is_one() && !form[form.len() - 1].is_one();
        let ring = self.coefficients[0].ring();
        fits.then(|| Polynomial {
            variable: self.variable.clone(),
            ..Polynomial::with_integers(ring, &reversed)
        })
    }

    /// The discriminants of its factors, which split off much of its own.
    pub fn hints(&self, base: &Base, control: &Control) -> Vec<Int> {
        let algebras = self
            .factors
            .iter()
            .filter(|_| self.factors.len() > 1)
            .map(|f| Algebra::polynomial(f[..f.len() - 1].to_vec(), base.clone(), control));
        algebras.filter_map(|algebra| Some(algebra.ok()?.gram_determinant.code())).collect()
    }

    /// Generators of the ring of the primitive binary form a_n·xⁿ + … + a_0 of a rational polynomial:
    /// a_n·x, a_n·x² + a_(n−1)·x, and so on. Also a note, if that is not the ring of the text as written.
    pub fn form_generators(&self) -> (Vec<Element>, Option<String>) {
        let form = Element::concatenate(&self.coefficients).numerators;
        let n = form.len() - 1;
        let generator = |i: usize| {
            (0..n)
                .map(|k| if (1..=i).contains(&k) { form[n - i + k].clone() } else { form[n].ring().zero() })
                .collect()
        };
        let note = (!self.was_monic || !form[n].is_one()).then(|| {
            let text = polynomial_text(&form, &self.variable);
            let kind = if form[n].ring().is_polynomials() { "polynomial" } else { "integer" };
            format!("the polynomial is not monic with {kind} coefficients; the order is the ring of the primitive binary form of {text}")
        });
        ((1..n).map(|i| Element::integral(generator(i))).collect(), note)
    }
}
