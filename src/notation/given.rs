//! An order as the user gave it, with the names in which its elements may be written.

use super::ambient::ambient;
use super::context::Context;
use super::elements::BY_ROWS;
use super::evaluate::Evaluator;
use super::syntax::{Form, Goal, Node, Program, located};
use super::texts::read;
use super::value::{Ambient, Sense, Step};
use super::{program, recipe};
use crate::algebra::{Element, Presentation, Printer};
use crate::arith::Int;
use crate::classes::IsogenyClass;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::ideal::span_of_products;
use crate::order::primes::Assumption;
use crate::order::{Lattice, Order};
use std::path::Path;
use std::sync::Arc;

/// No more numbers than this are kept to help with factoring.
const MAX_HINTS: usize = 1024;

pub struct Given {
    pub order: Order,
    /// Whether it was made as a maximal order.
    pub is_maximal: bool,
    pub(super) ambient: Arc<Ambient>,
    /// Numbers that may help to factor.
    pub hints: Vec<Int>,
    /// What `maximal` and `over` had to assume.
    pub assumptions: Vec<Assumption>,
    /// Remarks on how the text was understood.
    pub notes: Vec<String>,
}

impl Given {
    /// Reads an order. Files in the `text` are named from the `folder`, or else from the working one.
    pub fn parse(text: &str, known_primes: &[Int], folder: Option<&Path>, control: &Control) -> Result<Self> {
        read(text, Goal::Order, |program| {
            let context = Context { folder, hints: known_primes.to_vec(), ..Context::new(control) };
            let last = &program.statements[program.statements.len() - 1];
            Given::of(context, program).map_err(|error| located(error, last.value.span.start))
        })
    }

    fn of<'a>(context: Context<'a>, program: &'a Program) -> Result<Given> {
        let (recipe, mut context) = program::run(context, program)?;
        let order = recipe::order(&mut context, &recipe)?;
        let ambient = ambient(&mut context, &recipe)?;
        if recipe.sense == Sense::Field
            && recipe.with.is_none()
            && !recipe.steps.iter().any(|step| matches!(step, Step::Maximal))
        {
            context.note(
                "a field is taken to mean the order of its polynomial; maximal(...) is its ring of integers",
            );
        }
        if program.statements.len() > 1 || ambient.has_sense(Sense::Radical) {
            let text = recipe::text(&mut context, &recipe)?;
            context.note(format!("the text is read as {text}"));
        }
        let Context { hints, assumptions, notes, .. } = context;
        Ok(Given {
            order,
            is_maximal: matches!(recipe.steps.last(), Some(Step::Maximal)),
            ambient,
            hints,
            assumptions,
            notes,
        })
    }

    /// The elements of a list. Large integers in it are added to the hints.
    pub fn elements(&mut self, text: &str, control: &Control) -> Result<Vec<Element>> {
        read(text, Goal::Elements, |program| {
            let list = &program.statements[0].value;
            // Outside a group algebra, (4, 6) is no permutation.
            let algebra = &self.order.algebra;
            if let [Node { form: Form::Cycles(cycles), .. }] = &list.children[..]
                && let [points] = &cycles[..]
                && !matches!(algebra.presentation, Presentation::Group(_))
            {
                return Ok(points.iter().map(|a| algebra.one.times(&algebra.ring().integer(a))).collect());
            }
            let mut evaluator =
                Evaluator::new(Context { notes: self.notes.clone(), ..Context::new(control) }, program);
            evaluator.context.begin(list);
            let elements = evaluator.elements(&self.ambient, &list.children)?;
            let room = MAX_HINTS.saturating_sub(self.hints.len());
            self.hints.extend(evaluator.context.hints.into_iter().take(room));
            self.notes = evaluator.context.notes;
            Ok(elements)
        })
    }

    /// The elements of a list that is to generate a fractional ideal, and the notes on how it was read.
    ///
    /// A matrix must have a basis of the ideal in its rows. Else it may well be a Hermite form of GP, which has one in its columns.
    pub fn generators(&mut self, text: &str, control: &Control) -> Result<(Vec<Element>, Vec<String>)> {
        let earlier = std::mem::take(&mut self.notes);
        let elements = self.elements(text, control)?;
        let mut notes = std::mem::replace(&mut self.notes, earlier);
        let Order { algebra, lattice } = &self.order;
        let span = || Lattice::zero(algebra.ring(), algebra.dimension).plus(&elements);
        if notes.iter().any(|note| note == BY_ROWS)
            && span() != span_of_products(algebra, &elements, &lattice.basis())
        {
            return Err(Error::Usage(
                "the rows of this matrix do not span an ideal; if its columns do, write ~ after it, and if they are coordinates \
                 in an integral basis, as in GP, give the elements themselves"
                    .into(),
            ));
        }
        if elements.len() == 1
            && text.trim_start().starts_with('[')
            && text.contains(',')
            && algebra.matrix_size().is_none()
        {
            notes.push(format!(
                "{} is taken as the coordinates of one element; for several, leave out the brackets",
                text.trim()
            ));
        }
        notes.retain(|note| !self.notes.contains(note));
        self.notes.extend(notes.iter().cloned());
        Ok((elements, notes))
    }

    /// The isogeny class by which its algebra was given.
    pub fn isogeny_class(&self) -> Option<&IsogenyClass> {
        self.ambient.isogeny_class.as_ref()
    }

    /// Writes the elements of its algebra, with the names that the text gave.
    pub fn printer(&self) -> Printer {
        self.ambient.printer()
    }
}
