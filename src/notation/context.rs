//! What is known while one text is evaluated.

use super::syntax::{Dialect, Node, refusal};
use super::value::{Ambient, MAX_VARIABLES, Polynomial, Value};
use crate::algebra::{Algebra, Element};
use crate::arith::{BaseRing, Int, Integers, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::order::primes::Assumption;
use crate::sort;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

/// No more hints than this are taken from a text.
pub const MAX_HINTS: usize = 64;

pub struct Context<'a> {
    pub characters: &'a [char],
    /// The names that stand in the current statement without a bracket after them.
    pub alone: Vec<&'a str>,
    pub control: &'a Control,
    /// The folder from which files are named, if not the working one.
    pub folder: Option<&'a Path>,
    pub dialect: Dialect,
    pub rationals: Arc<Ambient>,
    /// The values of the names that statements have assigned.
    pub assigned: BTreeMap<String, Value>,
    /// The variables by their numbers, each with the position at which it first stands. Number 0 has no name.
    pub variables: Vec<(String, usize)>,
    /// The names in the text, outside its lists of elements. A generator that we name must differ from them.
    pub taken: Vec<String>,
    /// Inside `… over K`, the field K.
    pub base: Option<Arc<Ambient>>,
    /// Inside a list of elements, their algebra.
    pub algebra: Option<Arc<Ambient>>,
    /// The large integers met on the way. They often divide the discriminant.
    pub hints: Vec<Int>,
    /// The polynomials that were multiplied with each other. Their discriminants may split that of the order.
    pub factors: Vec<Polynomial>,
    /// What the maximal orders had to assume.
    pub assumptions: Vec<Assumption>,
    /// Remarks on how the text was understood.
    pub notes: Vec<String>,
}

impl<'a> Context<'a> {
    pub fn new(control: &'a Control) -> Self {
        Context {
            characters: &[],
            alone: Vec::new(),
            control,
            folder: None,
            dialect: Dialect::default(),
            rationals: ground(Integers, false),
            assigned: BTreeMap::new(),
            variables: vec![(String::new(), 0)],
            taken: Vec::new(),
            base: None,
            algebra: None,
            hints: Vec::new(),
            factors: Vec::new(),
            assumptions: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Turns to the statement with this tree.
    pub fn begin(&mut self, statement: &'a Node) {
        self.alone = sort::distinct(statement.names().into_iter().filter(|name| !name.1).map(|name| name.0));
    }

    /// The text from one node to another.
    pub fn text(&self, from: &Node, to: &Node) -> String {
        String::from_iter(self.characters.get(from.span.start..to.span.end).unwrap_or_default())
    }

    pub fn take_hints(&mut self, value: &Value) {
        let Value::Polynomial(f) = value else { return };
        let is_hint = |a: &&Scalar| (33..=8192).contains(&a.bits()) && a.ring().is_integers();
        for a in f.terms.iter().flat_map(|(_, c)| &c.numerators).filter(is_hint).map(Scalar::code) {
            if self.hints.len() < MAX_HINTS && !self.hints.contains(&a) {
                self.hints.push(a);
            }
        }
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn integer(&self, a: impl Into<Int>) -> Polynomial {
        Polynomial::of(&self.rationals, Element::integral(vec![a.into().into()]))
    }

    /// The algebra whose names may be used here.
    pub fn scope(&self) -> Option<&Arc<Ambient>> {
        self.algebra.as_ref().or(self.base.as_ref())
    }

    /// The number of the variable with this `name`, which stands at this `position`.
    pub fn variable(&mut self, name: &str, position: usize) -> Result<usize> {
        if let Some(number) = self.variables.iter().position(|(other, _)| other == name) {
            return Ok(number);
        }
        if self.variables.len() == MAX_VARIABLES {
            return Err(refusal(format!(
                "{name} is one of more than {} names that have no value",
                MAX_VARIABLES - 1
            )));
        }
        self.variables.push((name.into(), position));
        Ok(self.variables.len() - 1)
    }

    /// The name of a `value` that is a variable.
    pub fn name_of(&self, value: &Value) -> Option<&str> {
        value.variable().map(|number| self.variables[number].0.as_str())
    }
}

/// The field of fractions of a base ring. A generator of F_q that the user has not named is known only `with_unnamed`.
pub fn ground(ring: BaseRing, with_unnamed: bool) -> Arc<Ambient> {
    let mut names = Vec::new();
    if let Some(spelling) = ring.spelling() {
        let element = |scalar| Element::integral(vec![scalar]);
        if !spelling.variable.is_empty() {
            names.push((spelling.variable.clone(), element(ring.least_prime())));
        }
        if spelling.field.degree() > 1 && (spelling.is_named || with_unnamed) {
            names.push((spelling.generator.clone(), element(ring.decode(&ring.characteristic()))));
        }
    }
    Arc::new(Ambient::new(Algebra::ground(ring), names))
}
