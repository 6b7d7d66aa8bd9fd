//! One ideal of each class, one after the other.

use super::Monoid;
use crate::arith::abelian::{Coset, numbers_below};
use crate::arith::{Hermite, Int, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::order::Lattice;
use crate::poset::Selected;
use crate::shard::Shard;
use std::iter::successors;
use std::sync::Arc;

/// An ideal I, with its ring (I : I).
pub struct Representative {
    pub lattice: Lattice,
    pub ring: Selected,
}

/// Names a class. Labels are made in sequence, and their ideals on any thread.
pub struct ClassLabel {
    genus: Arc<Genus>,
    /// The number of one of its residues.
    number: Int,
}

/// The classes that share a weak class, and the class of their extension to O.
struct Genus {
    /// The position of the weak class in each block.
    positions: Vec<usize>,
    /// Absent for the principal class.
    extension: Option<Arc<Hermite<Scalar>>>,
    /// The elements of G that tell the classes apart. Absent for weak classes.
    residues: Option<Coset>,
}

/// The tuple that follows in lexicographic order, among those whose entries are below the `bounds`.
fn next_tuple(tuple: &[usize], bounds: &[usize]) -> Option<Vec<usize>> {
    let last_to_grow = (0..tuple.len()).rfind(|&i| tuple[i] + 1 < bounds[i])?;
    let mut next = tuple.to_vec();
    next[last_to_grow] += 1;
    next[last_to_grow + 1..].fill(0);
    Some(next)
}

/// The items of an iterator, or else the error that there is none.
fn or_error<T>(items: Result<impl Iterator<Item = Result<T>>>) -> impl Iterator<Item = Result<T>> {
    let (items, error) = items.map_or_else(|error| (None, Some(Err(error))), |items| (Some(items), None));
    items.into_iter().flatten().chain(error)
}

impl Monoid {
    /// The classes of a `shard`, in a fixed sequence that begins with that of Λ.
    pub fn labels(
        self: &Arc<Self>,
        shard: Shard,
        control: &Control,
    ) -> impl Iterator<Item = Result<ClassLabel>> + use<> {
        let monoid = self.clone();
        let control = control.clone();
        let class_number = self.picard.as_ref().map_or(Int::ONE, |picard| picard.fields.class_group.size());
        let genera =
            numbers_below(class_number).flat_map(move |number| or_error(monoid.genera(&number, &control)));
        let labels = genera.flat_map(|genus| {
            or_error(genus.map(|genus| {
                numbers_below(genus.residues.as_ref().map_or(Int::ONE, Coset::size))
                    .map(move |number| Ok(ClassLabel { genus: genus.clone(), number }))
            }))
        });
        labels
            .zip(0..)
            .filter(move |(label, number)| label.is_err() || shard.owns(*number))
            .map(|(label, _)| label)
    }

    /// Those that extend to the class of O with this `number`.
    fn genera(
        self: &Arc<Self>,
        number: &Int,
        control: &Control,
    ) -> Result<impl Iterator<Item = Result<Arc<Genus>>> + use<>> {
        let extension = match &self.picard {
            Some(picard) => {
                picard.class_ideal(&picard.fields.class_group.element(number), control)?.map(Arc::new)
            }
            None => None,
        };
        let sizes: Vec<_> = self.blocks.iter().map(|block| block.classes.len()).collect();
        let first = vec![0; sizes.len()];
        let all_positions = successors(Some(first), move |positions| next_tuple(positions, &sizes));
        let monoid = self.clone();
        let control = control.clone();
        Ok(all_positions.map(move |positions| {
            let residues = monoid.residues(&positions, &control)?;
            Ok(Arc::new(Genus { positions, extension: extension.clone(), residues }))
        }))
    }

    fn residues(&self, positions: &[usize], control: &Control) -> Result<Option<Coset>> {
        control.check()?;
        let Some(picard) = &self.picard else { return Ok(None) };
        let subgroup =
            |(b, &i): (usize, &usize)| picard.subgroup(b, &self.blocks[b].classes[i].ring, control);
        let rings = positions.iter().enumerate().map(subgroup).collect::<Result<Vec<_>>>()?;
        Ok(Some(Coset::whole(picard.kernel(&rings))))
    }

    /// The ideal of a `label`. It lies in O.
    pub fn ideal(&self, ClassLabel { genus, number }: &ClassLabel) -> Representative {
        let coordinates = self.coordinates();
        let classes = || self.blocks.iter().zip(&genus.positions).map(|(block, &i)| &block.classes[i]);
        let ones = || vec![coordinates.table.one.clone(); self.blocks.len()];
        let units = match (&self.picard, &genus.residues) {
            (Some(picard), Some(residues)) => picard.residue(&residues.element(number)),
            _ => ones(),
        };
        let mut rows = coordinates.assemble(classes().map(|class| class.representative()).zip(units));
        if let Some(extension) = &genus.extension {
            rows = coordinates.intersect(&rows, extension);
        }
        let ring = coordinates.lattice(&coordinates.assemble(classes().map(|class| &class.ring).zip(ones())));
        let index = ring.index(&self.plan.bottom.lattice);
        Representative { lattice: coordinates.lattice(&rows), ring: Selected { lattice: ring, index } }
    }
}
