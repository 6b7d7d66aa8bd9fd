//! Inclusion diagrams as SVG, DOT and JSON.

mod dot;
mod json;
mod layout;
mod svg;

pub use dot::dot;
pub use json::json;
pub use svg::svg;

use crate::algebra::Printer;
use crate::arith::{Int, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::export::{Describer, Detail};
use crate::order::local::regularity::Regularity;
use crate::parallel;
use crate::poset::{Diagram, Selected, Surroundings};

/// The narrowest class of an order that is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Maximal,
    Hereditary,
    Bass,
    Gorenstein,
    Other,
}

impl Class {
    fn name(self) -> &'static str {
        ["maximal", "hereditary", "Bass", "Gorenstein", "other"][self as usize]
    }

    /// From the palette of Okabe and Ito, which suits colour-blind readers.
    fn colour(self) -> &'static str {
        ["#d55e00", "#009e73", "#f0e442", "#56b4e9", "#ffffff"][self as usize]
    }
}

pub struct Vertex {
    pub selected: Selected,
    /// Its basis, and the details in words.
    pub text: String,
    /// What the user has asked to be shown.
    pub details: Vec<Detail>,
    /// Absent if the discriminant could not be factored.
    pub maximal: Option<bool>,
    pub regularity: Option<Regularity>,
    /// Absent also in an algebra that is not commutative.
    pub cohen_macaulay_type: Option<usize>,
}

impl Vertex {
    fn class(&self) -> Class {
        match self.regularity {
            _ if self.maximal == Some(true) => Class::Maximal,
            Some(Regularity::Hereditary) => Class::Hereditary,
            Some(Regularity::Bass) => Class::Bass,
            Some(Regularity::Gorenstein) => Class::Gorenstein,
            _ => Class::Other,
        }
    }
}

/// One diagram: the whole poset, or its local factor at a prime.
pub struct Panel {
    pub prime: Option<Scalar>,
    pub nodes: Vec<Vertex>,
    /// Pairs of a smaller and a larger order.
    pub covers: Vec<(usize, usize)>,
}

impl Panel {
    /// Classifies the orders of a `diagram`. Those of a local factor are judged with the other factors
    /// at their largest.
    pub fn new(
        diagram: Diagram,
        surroundings: Option<&Surroundings>,
        describer: &Describer,
        printer: &Printer,
        control: &Control,
    ) -> Result<Panel> {
        let node = |selected: Selected| {
            let judged =
                selected.lattice.plus(diagram.factor.as_ref().map_or(&[], |factor| &factor.elsewhere));
            let maximal = surroundings.map(|surroundings| surroundings.is_maximal(&judged));
            let commutative = surroundings.filter(|surroundings| surroundings.require_commutative().is_ok());
            let singularity =
                commutative.map(|surroundings| surroundings.singularity(&judged, control)).transpose()?;
            let cohen_macaulay_type = singularity.map(|singularity| singularity.cohen_macaulay_type);
            let regularity =
                surroundings.map(|surroundings| surroundings.regularity(&judged, control)).transpose()?;
            let details = describer.details(&selected.lattice, &judged, control)?;
            let remarks = details.iter().map(|detail| format!("; {}", detail.text(&selected.index, printer)));
            Ok(Vertex {
                text: printer.elements(&selected.lattice.basis()) + &String::from_iter(remarks),
                details,
                selected,
                maximal,
                regularity,
                cohen_macaulay_type,
            })
        };
        let nodes = parallel::map(&diagram.orders, |selected| node(selected.clone()))?;
        Ok(Panel { prime: diagram.factor.map(|factor| factor.p), nodes, covers: diagram.covers })
    }

    fn caption(&self) -> Option<String> {
        self.prime.as_ref().map(|p| format!("local factor at {p}: {} orders", self.nodes.len()))
    }
}

/// What a file shows.
pub struct Picture {
    pub title: String,
    pub count: Int,
    pub panels: Vec<Panel>,
    /// Whether indices are taken in the order of the query, so that they grow downwards.
    pub downward: bool,
}

impl Picture {
    /// The positions of the nodes of a panel by index, from the smallest orders to the largest.
    fn levels<'a>(&self, panel: &'a Panel) -> Vec<(&'a Scalar, Vec<usize>)> {
        let mut levels = std::collections::BTreeMap::<_, Vec<_>>::new();
        panel
            .nodes
            .iter()
            .enumerate()
            .for_each(|(i, node)| levels.entry(&node.selected.index).or_default().push(i));
        if self.downward { levels.into_iter().rev().collect() } else { levels.into_iter().collect() }
    }
}
