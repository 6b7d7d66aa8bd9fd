//! The values that a text can have.

use super::syntax::{Bracket, refusal};
use crate::algebra::group::Permutation;
use crate::algebra::{Algebra, Element, Printer};
use crate::arith::{BaseRing, Int};
use crate::classes::IsogenyClass;
use crate::error::{Limit, Result};
use std::sync::{Arc, OnceLock};

/// The most names in one text that nothing has bound.
pub const MAX_VARIABLES: usize = 16;
/// The most entries in a list and the lists inside it, and the most levels of those.
const MAX_LIST: (usize, usize) = (1 << 22, 8);

#[derive(Clone)]
pub enum Value {
    /// Also a number or an element of an algebra, which is a constant.
    Polynomial(Polynomial),
    /// Also a tuple or a matrix.
    List(Arc<List>),
    Permutation(Permutation),
    /// The name of a group, as it was written.
    GroupName(String),
    Integers,
    /// Q, F_q or F_q(t).
    Field(Arc<Ambient>),
    /// With its coefficients and its variable.
    PolynomialRing(Arc<Ambient>, usize),
    /// An algebra, or an order in it.
    Order(Recipe),
    /// What a name holds if it has a meaning in its system that we cannot follow, with the cause.
    Unknown(&'static str),
}

/// The exponent of each variable. The first is that of a polynomial which came with no name for it.
pub type Monomial = [u16; MAX_VARIABLES];
pub const CONSTANT: Monomial = [0; MAX_VARIABLES];

#[derive(Clone)]
pub struct Polynomial {
    /// The algebra of its coefficients.
    pub parent: Arc<Ambient>,
    /// In ascending order. No coefficient is zero.
    pub terms: Vec<(Monomial, Element)>,
}

pub struct List {
    pub bracket: Bracket,
    pub items: Vec<Value>,
    size: usize,
    depth: usize,
}

/// An algebra with the names of its elements.
#[derive(Clone)]
pub struct Ambient {
    pub algebra: Arc<Algebra>,
    /// Those of its own generators. A polynomial algebra prints with the first.
    pub names: Vec<(String, Element)>,
    /// Absent for a ground field.
    pub base: Option<Arc<Ambient>>,
    /// They generate its standard order over the integers of the base.
    pub generators: Vec<Element>,
    /// What is to be said if that is the order.
    pub remarks: Vec<String>,
    /// Whether the text gave its variable no name.
    pub is_anonymous: bool,
    /// The isogeny class that it was given by.
    pub isogeny_class: Option<IsogenyClass>,
    /// What it was built from. Absent for a ground field.
    pub recipe: Option<Recipe>,
}

/// An algebra, then perhaps the ring of the elements `with` in it, and then some steps.
#[derive(Clone)]
pub struct Recipe {
    pub origin: Arc<Origin>,
    pub sense: Sense,
    /// More names for generators, by their number. The newest come first.
    pub names: Vec<(usize, String)>,
    /// If it is absent, the base is the field in which the parameters of the origin lie.
    pub base: Option<Arc<Ambient>>,
    /// The algebra is built when it is first needed, as a later `over` may give its parameters their meaning.
    pub built: Arc<OnceLock<Arc<Ambient>>>,
    pub with: Option<Vec<Element>>,
    pub steps: Vec<Step>,
}

/// An algebra with its standard order.
pub enum Origin {
    Polynomial(Polynomial),
    /// A list of coefficients, of which one end is 1.
    Coefficients(Vec<Polynomial>),
    Weil(Arc<Origin>),
    /// The direct product of the orders of some polynomials.
    Product(Vec<Arc<Origin>>),
    Quaternion([Polynomial; 2]),
    Matrices(usize),
    Group(Vec<Permutation>),
    /// The ring of some square matrices of this size, each with its entries row by row.
    Ring(usize, Vec<Vec<Polynomial>>),
    /// The algebra in the file at a path, and the basis that the file gives.
    Table(String, Arc<Algebra>, Option<Vec<Element>>),
}

/// What the text called an algebra.
#[derive(Clone, Copy, PartialEq)]
pub enum Sense {
    Order,
    /// A field or an étale algebra, which stands for the order of its polynomial.
    Field,
    /// The field of a number such as √5.
    Radical,
}

#[derive(Clone)]
pub enum Step {
    Maximal,
    /// Z + N·ORDER.
    Scale(Polynomial),
}

impl Value {
    pub fn list(bracket: Bracket, items: Vec<Value>) -> Result<Value> {
        let inner =
            || items.iter().filter_map(|item| if let Value::List(list) = item { Some(list) } else { None });
        let size = items.len() + inner().map(|list| list.size).sum::<usize>();
        let depth = 1 + inner().map(|list| list.depth).max().unwrap_or(0);
        if size > MAX_LIST.0 || depth > MAX_LIST.1 {
            let message = format!(
                "a list exceeds the limit of {} entries, or of {} levels of nesting",
                MAX_LIST.0, MAX_LIST.1
            );
            return Err(Limit::Input(message).into());
        }
        Ok(Value::List(Arc::new(List { bracket, items, size, depth })))
    }

    /// Its type, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Polynomial(f) if f.integer().is_some() => "an integer",
            Value::Polynomial(f) if f.constant().is_none() => "a polynomial",
            Value::Polynomial(f) if f.parent.base.is_none() => "a number",
            Value::Polynomial(_) => "an element",
            Value::List(list) if list.bracket == Bracket::Rows => "a matrix",
            Value::List(_) => "a list",
            Value::Permutation(_) => "a permutation",
            Value::GroupName(_) => "a group",
            Value::Integers | Value::Field(_) => "a base ring",
            Value::PolynomialRing(..) => "a polynomial ring",
            Value::Order(recipe) if recipe.is_algebra() => "an algebra",
            Value::Order(_) | Value::Unknown(_) => "an order",
        }
    }

    pub fn polynomial(&self) -> Result<&Polynomial> {
        let Value::Polynomial(f) = self else {
            return Err(refusal(format!("expected a number or a polynomial, but found {}", self.kind())));
        };
        Ok(f)
    }

    pub fn integer(&self) -> Option<Int> {
        if let Value::Polynomial(f) = self { f.integer() } else { None }
    }

    /// The number of the variable, if that is all it is.
    pub fn variable(&self) -> Option<usize> {
        let Value::Polynomial(f) = self else { return None };
        f.power_of_variable().filter(|(_, exponent)| *exponent == 1).map(|(variable, _)| variable)
    }

    pub fn items(&self) -> Option<&[Value]> {
        if let Value::List(list) = self { Some(&list.items) } else { None }
    }

    /// The entries of each row, if it is a list of lists.
    pub fn rows(&self) -> Option<Vec<&[Value]>> {
        self.items().filter(|rows| !rows.is_empty())?.iter().map(Value::items).collect()
    }
}

impl Polynomial {
    pub fn of(parent: &Arc<Ambient>, constant: Element) -> Polynomial {
        let terms = if constant.is_zero() { Vec::new() } else { vec![(CONSTANT, constant)] };
        Polynomial { parent: parent.clone(), terms }
    }

    /// The power x^`exponent` of the variable with this number.
    pub fn monomial(parent: &Arc<Ambient>, variable: usize, exponent: u16) -> Polynomial {
        let mut monomial = CONSTANT;
        monomial[variable] = exponent;
        Polynomial { parent: parent.clone(), terms: vec![(monomial, parent.algebra.one.clone())] }
    }

    pub fn constant(&self) -> Option<Element> {
        match &self.terms[..] {
            [] => Some(self.parent.zero()),
            [(CONSTANT, c)] => Some(c.clone()),
            _ => None,
        }
    }

    pub fn rational(&self) -> Option<(Int, Int)> {
        let c = self.parent.is_rational().then(|| self.constant())??;
        Some((c.numerators[0].code(), c.denominator.code()))
    }

    pub fn integer(&self) -> Option<Int> {
        self.rational().filter(|(_, denominator)| denominator.is_one()).map(|(numerator, _)| numerator)
    }

    /// The numbers of the variables that occur in it.
    pub fn variables(&self) -> Vec<usize> {
        (0..MAX_VARIABLES).filter(|&v| self.terms.iter().any(|(monomial, _)| monomial[v] > 0)).collect()
    }

    pub fn power_of_variable(&self) -> Option<(usize, u16)> {
        let [(monomial, c)] = &self.terms[..] else { return None };
        let [variable] = self.variables()[..] else { return None };
        (*c == self.parent.algebra.one).then_some((variable, monomial[variable]))
    }
}

impl Ambient {
    /// An algebra whose named elements generate its standard order.
    pub fn new(algebra: Arc<Algebra>, names: Vec<(String, Element)>) -> Ambient {
        let generators = names.iter().map(|(_, x)| x.clone()).collect();
        let remarks = Vec::new();
        Ambient {
            algebra,
            names,
            base: None,
            generators,
            remarks,
            is_anonymous: false,
            isogeny_class: None,
            recipe: None,
        }
    }

    pub fn ring(&self) -> BaseRing {
        self.algebra.ring()
    }

    pub fn zero(&self) -> Element {
        Element::zero(self.ring(), self.algebra.dimension)
    }

    pub fn is_rational(&self) -> bool {
        self.base.is_none() && self.ring().is_integers()
    }

    pub fn has_sense(&self, sense: Sense) -> bool {
        self.recipe.as_ref().is_some_and(|recipe| recipe.sense == sense)
    }

    /// The element of it or of its base that has this `name`.
    pub fn named(self: &Arc<Self>, name: &str) -> Option<Polynomial> {
        let own = self.names.iter().find(|(other, _)| other == name);
        own.map(|(_, x)| Polynomial::of(self, x.clone())).or_else(|| self.base.as_ref()?.named(name))
    }

    /// Its names and those of its base.
    pub fn all_names(&self) -> Vec<&str> {
        let own = self.names.iter().map(|(name, _)| name.as_str());
        own.chain(self.base.iter().flat_map(|base| base.all_names())).collect()
    }

    pub fn printer(&self) -> Printer {
        let first = |ambient: &Ambient| ambient.names.first().map_or(String::new(), |(name, _)| name.clone());
        Printer::new(&self.algebra, &first(self), &self.base.as_deref().map(first).unwrap_or_default())
    }

    /// The recipe of its standard order, unless it is a ground field.
    pub fn as_recipe(self: &Arc<Self>) -> Option<Recipe> {
        Some(Recipe { built: Arc::new(self.clone().into()), ..self.recipe.clone()? })
    }
}

impl Recipe {
    pub fn new(origin: impl Into<Arc<Origin>>, sense: Sense) -> Recipe {
        Recipe {
            origin: origin.into(),
            sense,
            names: Vec::new(),
            base: None,
            built: Arc::default(),
            with: None,
            steps: Vec::new(),
        }
    }

    /// Whether it is an algebra with its standard order, and no more.
    pub fn is_algebra(&self) -> bool {
        self.with.is_none() && self.steps.is_empty()
    }

    pub fn is_polynomial(&self) -> bool {
        matches!(*self.origin, Origin::Polynomial(_) | Origin::Coefficients(_))
    }

    pub fn then(mut self, step: Step) -> Recipe {
        self.steps.push(step);
        self
    }
}
