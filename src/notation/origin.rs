//! The algebra of a recipe, with the names of its elements and the generators of its standard order.

use super::elements::Elements;
use super::evaluate::Reader;
use super::expression::{Expression, Form};
use super::grammar::Origin;
use super::polynomial::Polynomial;
use super::weil;
use crate::algebra::group::{self, Group, Permutation};
use crate::algebra::{Algebra, Base, Element, check_rank, scalars};
use crate::arith::Int;
use crate::error::{Error, MAX_DIMENSION, Result};
use crate::files::table;
use crate::order::{Lattice, multiplication_table};

pub type Names = Vec<(String, Element)>;

pub struct Ambient {
    pub algebra: Algebra,
    /// The variable of the base, if there is one, comes last.
    pub names: Names,
    /// They generate the standard order over the integers of the base.
    pub generators: Names,
    pub note: Option<String>,
}

impl Reader<'_> {
    /// The algebra over a `base` whose variable is in `base_names`. A list of coefficients gets the
    /// variable `unnamed`. If the order is not `standard`, it need not exist.
    pub fn ambient(
        &self,
        origin: &Origin,
        base: &Base,
        base_names: &Names,
        unnamed: &str,
        standard: bool,
    ) -> Result<Ambient> {
        let (field, control) = (Elements { algebra: scalars(base), names: base_names }, self.control);
        let numbered = |letter: &str, elements: Vec<Element>| {
            elements.into_iter().zip(1..).map(|(x, i)| (format!("{letter}{i}"), x)).collect::<Names>()
        };
        let plain = |algebra, names: Names| Ambient { algebra, generators: names.clone(), names, note: None };
        let mut ambient = match origin {
            Origin::Polynomial(_) | Origin::Coefficients(_) => {
                let f = self.polynomial(origin, &field, unnamed)?;
                let mut ambient = self.quotient(&f, base)?;
                if base.is_none() {
                    let (generators, note) = f.form_generators();
                    let monic = f.coefficients.iter().all(|c| c.denominator.is_one());
                    ambient.generators =
                        if monic { ambient.generators } else { numbered("form", generators) };
                    ambient.note = note.filter(|_| standard);
                }
                ambient
            }
            Origin::Weil(inner) => self.weil(
                self.polynomial(inner, &Elements { algebra: scalars(&None), names: &[] }, unnamed)?,
                base,
            )?,
            Origin::Label(label) => self.weil(weil::from_label(label)?, base)?,
            Origin::Quaternion(a, b) => {
                let algebra = Algebra::quaternion(
                    self.value(&field, a)?,
                    self.value(&field, b)?,
                    base.clone(),
                    control,
                )?;
                let names = ["i", "j", "k"]
                    .into_iter()
                    .zip(1..)
                    .map(|(name, i)| (name.into(), algebra.relative_basis(i)))
                    .collect();
                plain(algebra, names)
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
                Ambient { algebra, names: Vec::new(), generators, note: None }
            }
            Origin::Group(arguments) => {
                let group = Group::generated(self.group_generators(arguments)?)?;
                let algebra = Algebra::group(group.clone(), base.clone(), control)?;
                let generators = group.generators.iter().filter_map(|g| group.position(g.clone()));
                let names = numbered("g", generators.map(|i| algebra.relative_basis(i)).collect());
                plain(algebra, names)
            }
            Origin::File(path) => {
                let file = table::read(path.as_ref())?;
                let algebra = Algebra::table(file.dimension, file.products.clone(), base.clone(), control)?;
                if standard {
                    let rational = base
                        .as_ref()
                        .map(|_| Algebra::table(file.dimension, file.products, None, control))
                        .transpose()?;
                    self.check_basis(rational.as_ref().unwrap_or(&algebra), &file.basis)?;
                }
                let names = numbered("e", (0..file.dimension).map(|i| algebra.relative_basis(i)).collect());
                let generators =
                    numbered("row", file.basis.iter().map(|x| x.tensor(&field.algebra.one)).collect());
                Ambient { algebra, names, generators, note: None }
            }
        };
        for (name, y) in base_names {
            if ambient.names.iter().any(|(other, _)| other == name) {
                return Err(Error::NotAnAlgebra(format!(
                    "{name} names both an element of the algebra and the variable after \"over\""
                )));
            }
            ambient.names.push((name.clone(), ambient.algebra.scalar(y)));
        }
        Ok(ambient)
    }

    fn quotient(&self, f: &Polynomial, base: &Base) -> Result<Ambient> {
        let algebra = f.algebra(base, self.control)?;
        if algebra.gram_determinant.bits() > 64 {
            self.hints.borrow_mut().extend(f.hints(base, self.control));
        }
        let names = vec![(f.variable.clone(), algebra.generator())];
        Ok(Ambient { algebra, generators: names.clone(), names, note: None })
    }

    /// Z[F, V], where the Verschiebung V is q/F.
    fn weil(&self, mut f: Polynomial, base: &Base) -> Result<Ambient> {
        let mut ambient = self.quotient(&f, &None)?;
        let (q, hint) = weil::field_size(&f, self.control)?;
        self.hints.borrow_mut().extend([q.clone(), hint]);
        // f(F) = 0 gives 1/F = −(a₁ + a₂F + … + F^(n−1))/a₀.
        let a = Element::concatenate(&f.coefficients).numerators;
        let verschiebung = Element::new(a[1..].iter().map(|c| c * &q).collect(), -&a[0]);
        if let Some(field) = base {
            f.coefficients.iter_mut().for_each(|c| *c = c.tensor(&field.one));
            ambient.algebra = f.algebra(base, self.control)?;
            ambient.names[0].1 = ambient.algebra.generator();
        }
        ambient.generators = vec![
            ambient.names[0].clone(),
            (format!("{q}/{}", f.variable), verschiebung.tensor(&scalars(base).one)),
        ];
        Ok(ambient)
    }

    fn check_basis(&self, algebra: &Algebra, basis: &[Element]) -> Result<()> {
        let (n, lattice) = (algebra.dimension, Lattice::zero(algebra.dimension).plus(basis));
        let fault = match lattice.rank() {
            rank if rank < n => format!("has rank {rank}, not {n}"),
            _ if !lattice.contains(&algebra.one) => "does not contain 1".into(),
            _ if multiplication_table(algebra, &lattice, self.control)?.is_none() => {
                "is not closed under multiplication".into()
            }
            _ => return Ok(()),
        };
        Err(Error::NotAnOrder(format!(
            "the span of the basis {fault}; give a \"basis\" in the file, or generators after \"with\""
        )))
    }

    /// Permutations, or a name such as `C2xS3`, which may have spaces or `*` or `×` between its factors.
    fn group_generators(&self, arguments: &[Expression]) -> Result<Vec<Permutation>> {
        let mut has_name = false;
        arguments[0].for_each_name(&mut |_, _| has_name = true);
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
            let (letter, digits) = (letters.next().ok_or_else(unknown)?, letters.as_str());
            if !"CDQSA".contains(letter)
                || digits.is_empty()
                || !digits.bytes().all(|digit| digit.is_ascii_digit())
            {
                return Err(unknown());
            }
            let n = digits.parse().unwrap_or(usize::MAX);
            check_rank(n.max(factors.len()).min(MAX_DIMENSION + 1), &None)?;
            factors.push(group::named(letter, n).ok_or_else(unknown)?);
            Group::generated(group::direct_product(factors.clone()))?;
        }
        Ok(group::direct_product(factors))
    }
}
