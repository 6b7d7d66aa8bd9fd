//! The algebra of a recipe, with the names of its elements and the generators of its standard order.

use super::constants::require_integers;
use super::elements::Elements;
use super::evaluate::Reader;
use super::expression::{Expression, Form};
use super::grammar::Origin;
use super::polynomial::Polynomial;
use super::weil;
use crate::algebra::group::{self, Group, Permutation};
use crate::algebra::{Algebra, Base, Element};
use crate::arith::Int;
use crate::error::check_dimension;
use crate::error::{Error, Result};

pub type Names = Vec<(String, Element)>;

pub struct Ambient {
    pub algebra: Algebra,
    pub names: Names,
    /// They generate the standard order over the integers of the base.
    pub generators: Names,
    /// Whether they are given as a basis, so that their span must be the order.
    pub generators_span: bool,
    /// Whether it is that of an isogeny class whose ideal classes need not be its abelian varieties.
    pub lacks_equivalence: bool,
}

impl Ambient {
    /// An algebra whose named elements generate its standard order.
    fn generated_by(algebra: Algebra, names: Names) -> Ambient {
        Ambient {
            algebra,
            generators: names.clone(),
            names,
            generators_span: false,
            lacks_equivalence: false,
        }
    }

    /// Adds the names of the base, after its own.
    pub fn add_names(&mut self, base_names: &[(String, Element)]) -> Result<()> {
        for (name, y) in base_names {
            if self.names.iter().any(|(other, _)| other == name) {
                return Err(Error::NotAnAlgebra(format!(
                    "{name} names both an element of the algebra and the variable after \"over\""
                )));
            }
            self.names.push((name.clone(), self.algebra.scalar(y)));
        }
        Ok(())
    }
}

/// Elements with the names `letter`1, `letter`2, ….
pub fn numbered(letter: &str, elements: Vec<Element>) -> Names {
    elements.into_iter().zip(1..).map(|(x, i)| (format!("{letter}{i}"), x)).collect()
}

impl Reader<'_> {
    /// The algebra over a `base` with these `base_names`. A list of coefficients gets the
    /// variable `unnamed`. If the order is not `standard`, nothing is said of it.
    pub fn ambient(
        &self,
        origin: &Origin,
        base: &Base,
        base_names: &[(String, Element)],
        unnamed: &str,
        standard: bool,
    ) -> Result<Ambient> {
        self.algebra(origin, base, &Elements::of(base, base_names), unnamed, standard)
    }

    fn algebra(
        &self,
        origin: &Origin,
        base: &Base,
        field: &Elements,
        unnamed: &str,
        standard: bool,
    ) -> Result<Ambient> {
        let control = self.control;
        Ok(match origin {
            Origin::Named(names, inner) => {
                let mut ambient = self.algebra(inner, base, field, unnamed, standard)?;
                let values = ambient.names.iter().map(|(_, x)| x.clone());
                let renamed: Names = names.iter().cloned().zip(values).collect();
                ambient.names = [renamed, ambient.names].concat();
                ambient
            }
            Origin::Polynomial(_)
            | Origin::Coefficients(_)
            | Origin::SquareRoot(_)
            | Origin::ReducedSquareRoot(_) => {
                let f = self.polynomial(origin, field, unnamed)?;
                let mut ambient = self.quotient(&f, base)?;
                if base.is_ground() {
                    let (generators, note) = f.form_generators();
                    if !f.coefficients.iter().all(|c| c.denominator.is_one()) {
                        ambient.generators = numbered("form", generators);
                    }
                    if standard {
                        note.into_iter().for_each(|note| self.note(note));
                        self.note_l_polynomial(origin, &f);
                    }
                }
                ambient
            }
            Origin::Weil(inner) => {
                require_integers(base.ring(), "an isogeny class")?;
                let f = self.polynomial(inner, &Elements::of(&Algebra::ground(base.ring()), &[]), unnamed)?;
                let reciprocal = f.reciprocal();
                if reciprocal.is_some() {
                    self.note("this is taken as an L-polynomial; the Frobenius is a root of its reverse");
                }
                self.weil(reciprocal.unwrap_or(f), base)?
            }
            Origin::Label(label) => {
                require_integers(base.ring(), "an isogeny class")?;
                self.weil(Polynomial::with_integers(base.ring(), &weil::from_label(label)?), base)?
            }
            Origin::Quaternion(a, b) => {
                let square = |a| match self.value(field, a)? {
                    zero if zero.is_zero() && base.ring().is_polynomials() => {
                        let a = self.source.excerpt(&a.span);
                        Err(Error::NotAnAlgebra(format!(
                            "{a} is 0 in the base ring, so the algebra is not semisimple"
                        )))
                    }
                    square => Ok(square),
                };
                let algebra = Algebra::quaternion(square(a)?, square(b)?, base.clone(), control)?;
                let names = ["i", "j", "k"]
                    .into_iter()
                    .zip(1..)
                    .map(|(name, i)| (name.into(), algebra.relative_basis(i)))
                    .collect();
                Ambient::generated_by(algebra, names)
            }
            Origin::Matrices(size) => {
                let n = Some(self.integer(size, "the size of a matrix")?).filter(|n| *n > Int::ZERO);
                let n = n.ok_or_else(|| self.error(size, "the size of a matrix must be at least 1"))?;
                let algebra = Algebra::matrices(
                    n.to_u64().and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX),
                    base.clone(),
                    control,
                )?;
                let generators =
                    numbered("unit", (0..algebra.rank()).map(|i| algebra.relative_basis(i)).collect());
                Ambient {
                    algebra,
                    names: Vec::new(),
                    generators,
                    generators_span: false,
                    lacks_equivalence: false,
                }
            }
            Origin::Group(arguments) => {
                let group = Group::generated(self.group_generators(arguments)?)?;
                let algebra = Algebra::group(group.clone(), base.clone(), control)?;
                let generators = group.generators.iter().filter_map(|g| group.position(g.clone()));
                let names = numbered("g", generators.map(|i| algebra.relative_basis(i)).collect());
                Ambient::generated_by(algebra, names)
            }
            Origin::File(path) => self.table(path, base, field)?,
            Origin::Ring(matrices) => self.ring(matrices, base, field)?,
        })
    }

    /// Says so if `f` is written like the L-polynomial of an isogeny class.
    fn note_l_polynomial(&self, origin: &Origin, f: &Polynomial) {
        if f.coefficients[0].ring().is_polynomials() {
            return;
        }
        let starts_with_1 = |list: &[Expression]| matches!(&list[0].form, Form::Number(a) if a.is_one());
        let is_list = matches!(origin, Origin::Polynomial(whole) if whole.items().is_some_and(starts_with_1));
        let reciprocal = f.reciprocal();
        let frobenius = reciprocal.as_ref().or(is_list.then_some(f));
        if frobenius.is_some_and(|f| weil::field_size(&f.integers(), self.control).is_ok()) {
            self.note(
                "this is also an L-polynomial; for the order Z[F, q/F] of its isogeny class, write weil(...)",
            );
        }
    }

    fn quotient(&self, f: &Polynomial, base: &Base) -> Result<Ambient> {
        let algebra = f.algebra(base, self.control)?;
        if algebra.gram_determinant.bits() > 64 && base.ring().is_integers() {
            self.hints.borrow_mut().extend(f.hints(base, self.control));
        }
        let names = vec![(f.variable.clone(), algebra.generator())];
        Ok(Ambient::generated_by(algebra, names))
    }

    /// Z[F, V], where the Verschiebung V is q/F.
    fn weil(&self, mut f: Polynomial, base: &Base) -> Result<Ambient> {
        let ring = base.ring();
        let a = f.integers();
        let advice = || weil::smaller_class(&a, &f.squarefree_part(self.control).ok()?, self.control);
        let mut ambient =
            self.quotient(&f, &Algebra::ground(ring)).map_err(|error| match (&error, advice()) {
                (Error::NotAnAlgebra(cause), Some(advice)) => {
                    Error::NotAnAlgebra(format!("{cause}; {advice}"))
                }
                _ => error,
            })?;
        let (q, norm) = weil::field_size(&a, self.control)?;
        ambient.lacks_equivalence = !weil::ideals_are_varieties(&a, &q, &norm);
        self.hints.borrow_mut().extend([q.clone(), norm]);
        // f(F) = 0 gives 1/F = −(a₁ + a₂F + … + F^(n−1))/a₀.
        let verschiebung =
            Element::new(a[1..].iter().map(|c| ring.integer(&(c * &q))).collect(), ring.integer(&-&a[0]));
        if !base.is_ground() {
            f.coefficients.iter_mut().for_each(|c| *c = c.tensor(&base.one));
            ambient.algebra = f.algebra(base, self.control)?;
            ambient.names[0].1 = ambient.algebra.generator();
        }
        ambient.generators =
            vec![ambient.names[0].clone(), (format!("{q}/{}", f.variable), verschiebung.tensor(&base.one))];
        Ok(ambient)
    }

    /// Permutations, or a name such as `C2xS3`, which may have spaces or `*` or `×` between its factors.
    fn group_generators(&self, arguments: &[Expression]) -> Result<Vec<Permutation>> {
        let has_name = arguments[0].names().next().is_some();
        let whole = match arguments {
            [whole] if has_name => whole,
            [Expression { form: Form::List(list), .. }] => {
                return list.iter().map(|g| self.permutation(g)).collect();
            }
            _ if arguments.len() > 1024 => {
                return Err(self.error(&arguments[1024], "a group may have at most 1,024 generators"));
            }
            _ => return arguments.iter().map(|g| self.permutation(g)).collect(),
        };
        let name = self.source.excerpt(&whole.span);
        let unknown = || {
            let names =
                "Cn, Dn (of order 2n), Qn (of order n, a multiple of 4), Sn, An, and products such as C2xS3";
            self.error(whole, format!("there is no group {name}; the names are {names}"))
        };
        let mut factors = Vec::new();
        for factor in name.replace("\\times", "x").replace([' ', '_', '{', '}'], "").split(['x', '*', '×']) {
            let mut letters = factor.chars();
            let letter = letters.next().ok_or_else(unknown)?;
            let digits = letters.as_str();
            if !"CDQSA".contains(letter)
                || digits.is_empty()
                || !digits.bytes().all(|digit| digit.is_ascii_digit())
            {
                return Err(unknown());
            }
            let n = digits.parse().unwrap_or(usize::MAX);
            check_dimension(n.max(factors.len()))?;
            factors.push(group::named(letter, n).ok_or_else(unknown)?);
            if letter == 'D' && n.is_multiple_of(2) {
                self.note(format!(
                    "D{n} has order {} here; the D{n} of GAP has order {n}, and is D{} here",
                    2 * n,
                    n / 2
                ));
            }
            Group::generated(group::direct_product(factors.clone()))?;
        }
        Ok(group::direct_product(factors))
    }
}
