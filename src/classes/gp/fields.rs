//! The number fields of an étale algebra, as PARI/GP knows them: one method for each function of `fields.gp` that is called.
//!
//! Elements and ideals are in the basis of the maximal order O. The *units* are a list of generators of O^×: a root of unity
//! for each field, and then the fundamental units.

use super::data::{Answer, Argument};
use super::program::failure;
use super::session::Session;
use crate::algebra::{Element, Presentation};
use crate::arith::abelian::{Abelian, Exponents};
use crate::arith::matrix::Matrix;
use crate::arith::{Hermite, Int, Integers, Random, Ring, Scalar};
use crate::control::Control;
use crate::error::{Limit, Result};
use crate::order::primes::Assumption;
use crate::order::{Lattice, Order};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The most digits of a fundamental unit that is written out.
const MAX_UNIT_DIGITS: usize = 100_000;

pub struct Fields {
    session: Mutex<Session>,
    /// Pic(O), as a product of cyclic groups.
    pub class_group: Abelian,
    /// For each field, the number of its roots of unity.
    pub roots: Vec<Scalar>,
    /// The number of fundamental units.
    pub rank: usize,
    /// Whether one of the fields can be embedded into R.
    pub has_real_place: bool,
    is_proved: AtomicBool,
}

/// The quadratic fields in which the class group may come from binary forms, if the discriminant is large. That is much
/// quicker, but it gives no fundamental unit, no class of a given ideal, and no proof.
#[derive(Clone, Copy, PartialEq)]
pub enum Forms {
    Never,
    Imaginary,
    All,
}

/// The group (O/𝔞)^× for one ideal 𝔞, as a product of cyclic groups.
pub struct ResidueGroup {
    pub orders: Vec<Scalar>,
    pub generators: Matrix,
    /// The logarithms of the units.
    pub units: Vec<Exponents>,
}

/// Refuses a program that cannot be started, or does not find that Q(√−5) has the class number 2.
pub fn check(control: &Control) -> Result<()> {
    let integers = |row: [i32; 2]| Vec::from(row.map(Int::from));
    let images = vec![integers([0, 1]), integers([-5, 0])];
    let arguments: [&dyn Argument; 5] = [&images, &integers([1, 0]), &Vec::<Int>::new(), &0, &0];
    let answer: Matrix = Session::new(control)?.call("split_algebra", &arguments, control)?;
    let is_right = answer.first().is_some_and(|orders| *orders == [Int::from(2).into()]);
    is_right.then_some(()).ok_or_else(|| failure("gives a wrong class number"))
}

/// The discriminant beyond which binary forms are used: there they are quicker, and a proof would take too long.
///
/// A proof tries the primes up to about √|D|/2, and at best gets four million further each second.
fn least_discriminant_for_forms(control: &Control) -> Int {
    let reach = Int::from(control.proof_time().as_secs()) * Int::from(8_000_000);
    reach.pow(2).max(Int::from(10).pow(12))
}

impl Fields {
    /// Has PARI/GP split the algebra of a `maximal` order into fields, by the first element that generates it. A `preferred`
    /// one is tried first. The `primes` help it to factor.
    pub fn new(
        maximal: &Order,
        preferred: Option<&Element>,
        primes: &[Scalar],
        forms: Forms,
        control: &Control,
    ) -> Result<Fields> {
        let mut session = Session::new(control)?;
        let table = maximal.table(control)?;
        let n = maximal.dimension();
        let bound = if forms == Forms::Never { Int::ZERO } else { least_discriminant_for_forms(control) };
        let real_too = usize::from(forms == Forms::All);
        let is_polynomial = matches!(maximal.algebra.presentation, Presentation::Polynomial(_));
        let x = is_polynomial.then(|| maximal.algebra.generator());
        let given =
            preferred.into_iter().chain(&x).filter_map(|element| maximal.lattice.coordinates(element));
        let mut random = Random::default();
        let drawn = (2u64..).map(|size| (0..n).map(|_| random.below(&size.pow(2).into()).into()).collect());
        for element in given.chain(drawn) {
            let images = table.left(&element);
            let arguments: [&dyn Argument; 5] =
                [&Vec::from_iter(images.chunks(n)), &table.one, &primes, &bound, &real_too];
            let answer: Matrix = session.set_up("split_algebra", &arguments, control)?;
            let Ok([orders, roots, real, complex]) = <[_; 4]>::try_from(answer) else { continue };
            let has_real_place = !Integers.all_zero(&real);
            let places = Integers.total(real.into_iter().chain(complex)).code().at_most(n as u64);
            return Ok(Fields {
                session: session.into(),
                class_group: Abelian::cyclic(&orders),
                rank: places.ok_or_else(|| failure("gives too many places"))? as usize - roots.len(),
                has_real_place,
                // In a power of Q there is nothing to prove.
                is_proved: (roots.len() == n).into(),
                roots,
            });
        }
        unreachable!("the draws never end")
    }

    fn session(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn call<T: Answer>(&self, function: &str, arguments: &[&dyn Argument], control: &Control) -> Result<T> {
        self.session().call(function, arguments, control)
    }

    /// The number of the units.
    pub fn units(&self) -> usize {
        self.roots.len() + self.rank
    }

    /// Tries to prove the class groups and the units, unless GRH is assumed or the time would not suffice.
    pub fn prove(&self, control: &Control) -> Result<()> {
        // GP keeps the seconds of an alarm in 32 bits.
        let milliseconds = Int::from(control.proof_time().as_millis().min(1 << 40) as u64);
        if !milliseconds.is_zero() && self.assumption().is_some() {
            let verdict: Scalar =
                control.factoring(|_| self.call("prove_fields", &[&milliseconds], control))?;
            self.is_proved.store(verdict.is_one(), Relaxed);
        }
        Ok(())
    }

    /// What the class groups and the units rest on.
    pub fn assumption(&self) -> Option<Assumption> {
        (!self.is_proved.load(Relaxed)).then_some(Assumption::RiemannHypothesis)
    }

    /// Sets up the group (O/𝔞)^× for the next `modulus` 𝔞, without its parts at some `spared` primes. The groups are numbered
    /// from 0. The `primes` help to factor its size.
    pub fn residue_group(
        &self,
        modulus: &Hermite<Scalar>,
        primes: &[Int],
        spared: &[Int],
        control: &Control,
    ) -> Result<ResidueGroup> {
        let [orders, generators, units]: [Matrix; 3] =
            self.session().set_up("residue_group", &[modulus, &primes, &spared], control)?;
        Ok(ResidueGroup { orders: orders.concat(), generators, units })
    }

    /// The logarithms of some `elements` in the residue group with this `number`.
    pub fn logarithms(&self, number: usize, elements: &Matrix, control: &Control) -> Result<Vec<Exponents>> {
        self.call("logarithms", &[&(number + 1), elements], control)
    }

    /// The roots of unity among the units, and then elements that are congruent to the others modulo the radical of a `modulus`.
    pub fn unit_residues(&self, modulus: &Hermite<Scalar>, control: &Control) -> Result<Matrix> {
        self.call("unit_residues", &[modulus], control)
    }

    /// A small ideal of O in a `class`, which is prime to the integer `n`.
    pub fn class_ideal(&self, class: &[Scalar], n: &Scalar, control: &Control) -> Result<Hermite<Scalar>> {
        let rows: Matrix = self.call("class_ideal", &[&class, n], control)?;
        Ok(Lattice::zero(Integers, rows.len())
            .plus(&Vec::from_iter(rows.into_iter().map(Element::integral)))
            .rows)
    }

    /// Let 𝔞_j be the [ideal](Fields::class_ideal) of generator j of Pic(O). The product of the 𝔞_j to the exponents of a `class` is
    /// γ times the ideal of that class. This is the logarithm of γ in all residue groups, whose moduli must divide a power of `n`.
    pub fn class_relation(&self, class: &[Scalar], n: &Scalar, control: &Control) -> Result<Exponents> {
        Ok(self.call::<Matrix>("class_relation", &[&class, n], control)?.concat())
    }

    /// The product of the regulators, times 2^`bits`.
    pub fn regulator(&self, bits: usize, control: &Control) -> Result<Int> {
        Ok(self.call::<Scalar>("regulator", &[&bits], control)?.code())
    }

    /// Whether an `ideal` of O is principal. If so, a generator β is kept for the next three methods.
    pub fn find_generator(&self, ideal: &Hermite<Scalar>, control: &Control) -> Result<bool> {
        Ok(self.session().set_up::<Scalar>("find_generator", &[ideal], control)?.is_one())
    }

    /// The logarithm of w/β in each residue group in turn, for one of the `elements` w each. That must be prime to its modulus.
    pub fn logarithms_over_generator(&self, elements: &Matrix, control: &Control) -> Result<Exponents> {
        Ok(self.call::<Matrix>("logarithms_over_generator", &[elements], control)?.concat())
    }

    /// For each unit, and then for β: 1 if its norm is negative, and else 0.
    pub fn negative_norms(&self, control: &Control) -> Result<Vec<Scalar>> {
        self.call("negative_norms", &[], control)
    }

    /// A small one among the β·u, where the unit u has these `exponents` up to a `lattice`. It is absent if a conjugate
    /// would have more than so many `bits`.
    pub fn small_generator(
        &self,
        exponents: &Exponents,
        lattice: &Hermite<Scalar>,
        bits: usize,
        control: &Control,
    ) -> Result<Option<Vec<Scalar>>> {
        let found: Vec<Scalar> = self.call("small_generator", &[exponents, lattice, &bits], control)?;
        Ok((!found.is_empty()).then_some(found))
    }

    /// The class of an `ideal` of O. This and the next three methods need [`Forms::Never`].
    pub fn class_of(&self, ideal: &Hermite<Scalar>, control: &Control) -> Result<Exponents> {
        if self.class_group.generators() == 0 {
            return Ok(Vec::new());
        }
        self.call("class_of", &[ideal], control)
    }

    /// The units, written out.
    pub fn expanded_units(&self, control: &Control) -> Result<Matrix> {
        let units: Matrix = self.call("expanded_units", &[&(MAX_UNIT_DIGITS * 10 / 3)], control)?;
        let cause = || {
            Limit::Output(format!(
                "a fundamental unit exceeds the limit of {MAX_UNIT_DIGITS} digits for polarisations"
            ))
        };
        (!units.is_empty()).then_some(units).ok_or_else(|| cause().into())
    }

    /// Sets up complex conjugation, which has these `images` of the basis. Returns the class of 𝔞·𝔞̄ for each generator 𝔞 of Pic(O).
    pub fn class_norms(&self, images: &Matrix, control: &Control) -> Result<Vec<Exponents>> {
        self.session().set_up("class_norms", &[images], control)
    }

    /// For each of some `classes`, let 𝔟 be its [ideal](Fields::class_ideal) that is prime to `n`. This writes out a small
    /// generator of 𝔟·𝔟̄ times an `ideal` of O. That product must be principal.
    pub fn norm_generators(
        &self,
        ideal: &Hermite<Scalar>,
        classes: &[Exponents],
        n: &Scalar,
        control: &Control,
    ) -> Result<Matrix> {
        if classes.is_empty() {
            return Ok(Vec::new());
        }
        self.call("norm_generators", &[ideal, &classes, n], control)
    }

    /// The logarithms of some `elements` in all residue groups.
    pub fn all_logarithms(&self, elements: &Matrix, control: &Control) -> Result<Vec<Exponents>> {
        self.call("all_logarithms", &[elements], control)
    }

    /// For each of the `divisors` w, the logarithm of `x`/w in the residue group with its entry of the `numbers`.
    pub fn quotient_logarithms(
        &self,
        x: &Vec<Scalar>,
        numbers: &Vec<usize>,
        divisors: &Matrix,
        control: &Control,
    ) -> Result<Vec<Exponents>> {
        self.call("quotient_logarithms", &[x, numbers, divisors], control)
    }

    /// A CM type for which Howe's theorem holds, in an ordinary class over the field of `q` elements and the characteristic `p`.
    /// For each root of the polynomial `h` of F + q/F, in ascending order, it tells whether the type puts F below the real axis.
    pub fn cm_type(&self, h: &[Scalar], q: &Int, p: &Int, control: &Control) -> Result<Vec<bool>> {
        let below: Vec<Scalar> = self.call("cm_type", &[&h, q, p], control)?;
        Ok(below.iter().map(Scalar::is_one).collect())
    }
}
