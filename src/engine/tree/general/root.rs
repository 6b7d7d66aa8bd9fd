//! The root of a gluing, and its tree as a walk sees it.

use super::chart::Chart;
use super::gluing::{Gluing, Place};
use super::node::{Node, Shape};
use super::setting::Setting;
use crate::arith::{Int, Residues, Subspace};
use crate::engine::tree::Job;
use crate::engine::tree::findings::{Findings, Goal};
use crate::engine::tree::walk::{self, Tree};
use crate::error::Result;
use crate::order::local::LocalOrder;
use std::ops::Range;

/// Walks the tree of a `gluing`. The orders include the part of Λ outside its members.
pub fn walk<R: Residues>(
    gluing: &Gluing<R>,
    setting: &Setting<R>,
    job: Job,
) -> Result<Findings<LocalOrder<R>>> {
    let listed = if job.goal == Goal::List { setting.bottom.dimension() } else { 0 };
    let starts = runs(0, gluing.projections.iter().map(|projection| projection.dimension()));
    let residues = runs(listed, gluing.projections.iter().map(|projection| projection.residues[0].len()));
    let mut chart = product(gluing, &starts, &residues, listed, &setting.ring);

    let columns = |place: Place| {
        let factors = gluing.projections[place.projection].factors.iter().map(|factor| factor.dimension());
        runs(starts[place.projection].start, factors).swap_remove(place.factor)
    };
    for seam in &gluing.seams {
        for (c, image) in columns(seam.from).zip(seam.isomorphism.iter()) {
            let terms = columns(seam.to).zip(image).filter(|(_, a)| !setting.field.is_zero(a));
            terms.for_each(|(t, a)| chart.shear(&setting.ring, c, a, t));
        }
        chart.shrink(&setting.ring, &setting.field, &setting.p, columns(seam.to));
    }

    // The chain takes the members in turn. Then come the multiples by p of the factors that were glued to earlier ones.
    let mut steps = Vec::new();
    for (projection, own) in gluing.projections.iter().zip(&starts) {
        steps
            .extend(runs(own.end - projection.steps.iter().sum::<usize>(), projection.steps.iter().copied()));
    }
    steps.extend(gluing.seams.iter().map(|seam| columns(seam.to)));
    let heads = gluing.diagonals.iter().flat_map(|diagonal| columns(diagonal.first)).collect();
    let shape = Shape { setting, heads, depth: job.depth.unwrap_or(usize::MAX) };
    walk::walk(
        &GluedTree { shape, residues, listed },
        Node::root(chart, steps, gluing.depth),
        job.shard,
        job.control,
    )
}

/// Consecutive ranges of these `lengths`.
fn runs(mut start: usize, lengths: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let run = |length| {
        start += length;
        start - length..start
    };
    lengths.map(run).collect()
}

/// The product of the preimages of the projections, each in its `columns`. The images of a basis element are so many
/// `listed` coordinates in the interval, and then its `residues`.
fn product<R: Residues>(
    gluing: &Gluing<R>,
    columns: &[Range<usize>],
    residues: &[Range<usize>],
    listed: usize,
    ring: &R,
) -> Chart<R> {
    let n = columns[columns.len() - 1].end;
    let width = residues[residues.len() - 1].end;
    let mut relations = ring.zeros((n * n + gluing.projections[0].part.bottom.len()) * n);
    let mut images = ring.zeros(n * width);
    for (projection, (own, residues)) in gluing.projections.iter().zip(columns.iter().zip(residues)) {
        let part = &projection.part;
        let mut write = |row: usize, x: &[R::El]| relations[row * n..][own.clone()].clone_from_slice(x);
        for (i, a) in own.clone().enumerate() {
            own.clone().enumerate().for_each(|(j, b)| write(a * n + b, part.table.product(i, j)));
            images[a * width..][..listed].clone_from_slice(&part.basis[i][..listed]);
            images[a * width..][residues.clone()].clone_from_slice(&projection.residues[i]);
        }
        part.bottom.iter().enumerate().for_each(|(i, x)| write(n * n + i, x));
    }
    Chart { rank: n, relations, images }
}

struct GluedTree<'a, R: Residues> {
    shape: Shape<'a, R>,
    /// Where the images hold the residues in each projection.
    residues: Vec<Range<usize>>,
    /// The number of coordinates in the interval that come before them.
    listed: usize,
}

impl<R: Residues> GluedTree<'_, R> {
    /// Whether a `child` maps onto each projection, as its parent does. Only a `step` that is seen there can change that.
    fn is_onto(&self, parent: &Chart<R>, step: Range<usize>, child: &Chart<R>) -> bool {
        let k = &self.shape.setting.field;
        self.residues.iter().all(|own| {
            let residue = |chart: &Chart<R>, c| k.project_all(&chart.image(c)[own.clone()]);
            step.clone().all(|c| k.all_zero(&residue(parent, c)))
                || Subspace::span(k, own.len(), (0..child.rank).map(|c| residue(child, c))).codimension() == 0
        })
    }
}

impl<R: Residues> Tree for GluedTree<'_, R> {
    type Node = Node<R>;
    type Order = LocalOrder<R>;

    fn count_children(&self, node: &mut Node<R>, _: bool) -> Result<u64> {
        node.count_children(&self.shape)
    }

    fn child(&self, parent: &Node<R>, number: u64, child: &mut Node<R>) -> bool {
        let step = parent.child(&self.shape, number, child);
        self.is_onto(&parent.chart, step, &child.chart)
    }

    fn record(&self, node: &Node<R>, findings: &mut Findings<LocalOrder<R>>) {
        let Setting { ring, bottom, .. } = self.shape.setting;
        if self.listed == 0 {
            return findings.count(node.depth, &Int::ONE);
        }
        let basis = (0..node.chart.rank).map(|c| &node.chart.image(c)[..self.listed]);
        findings.orders.push((node.depth, bottom.plus(ring, basis)));
    }
}
