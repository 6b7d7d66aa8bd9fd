//! The size of a tree, estimated from a few paths through it.

use super::findings::Findings;
use super::walk::Tree;
use crate::arith::{Int, Random};
use crate::control::Control;
use crate::error::Result;

/// The number of orders that a count would visit in a `tree`, as the first count of the findings.
///
/// A random sample, of at most a `population`, stands for each generation. Its mean number of children is the factor by which the next one is
/// wider, and the next sample is drawn from these children. This is Knuth's estimate, with many paths at once.
///
/// It is right on average, so it is seldom much too large. It is often far too small, as it misses rare long branches.
pub fn forecast<T: Tree>(
    tree: &T,
    root: T::Node,
    population: u64,
    control: &Control,
) -> Result<Findings<T::Order>> {
    let mut random = Random::new(1);
    let mut sample = vec![root];
    let mut width = 1.0;
    let mut visits = 0.0;
    while !sample.is_empty() {
        control.check()?;
        visits += width;
        let mut families = Vec::new();
        for node in &mut sample {
            families.push(u128::from(tree.count_children(node, true)?));
        }
        let children: u128 = families.iter().sum();
        width *= children as f64 / sample.len() as f64;
        let mut next = Vec::new();
        for (parent, number) in draw(&families, children.min(population.into()), &mut random) {
            let mut child = sample[parent].clone();
            if tree.child(&sample[parent], number, &mut child) {
                next.push(child);
            }
        }
        sample = next;
    }
    Ok(Findings { counts: vec![Int::from(visits as u64)], ..Findings::default() })
}

/// So many of the children in `families` of these sizes, evenly spread: each as its family and its number there.
fn draw(families: &[u128], drawn: u128, random: &mut Random) -> Vec<(usize, u64)> {
    let children: u128 = families.iter().sum();
    let mut family = 0;
    let mut before = 0;
    let child = |i: u128| {
        // Every child has the same chance.
        let offset = (u128::from(random.word()) << 64 | u128::from(random.word())) % children;
        let number = (i * children + offset) / drawn;
        while number >= before + families[family] {
            before += families[family];
            family += 1;
        }
        (family, (number - before) as u64)
    };
    (0..drawn).map(child).collect()
}
