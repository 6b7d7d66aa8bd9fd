//! Finite abelian groups against a list of all their elements.

use crate::arith::abelian::{Abelian, Coset, Exponents, numbers_below};
use crate::arith::{Int, Integers, Random, Ring, Scalar};

fn integer(random: &mut Random, from: i32, to: i32) -> Scalar {
    (random.below(&(to - from).into()) + Int::from(from)).into()
}

fn vectors(random: &mut Random, count: usize, length: usize) -> Vec<Exponents> {
    (0..count).map(|_| (0..length).map(|_| integer(random, -20, 20)).collect()).collect()
}

/// A group of at most 512 elements, whose relations are seldom diagonal.
fn random_group(random: &mut Random) -> Abelian {
    let mut group = Abelian::cyclic(&[]);
    for known in 0..random.word() as usize % 4 {
        let mut relation = vectors(random, 1, known).remove(0);
        relation.push(integer(random, 1, 9));
        group = group.extended(&[relation]);
    }
    group
}

fn elements(group: &Abelian) -> Vec<Exponents> {
    numbers_below(group.size()).map(|number| group.element(&number)).collect()
}

#[test]
fn the_cyclic_factors_divide_each_other_and_their_generators_are_independent() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let group = Abelian::product(&[random_group(&mut random), random_group(&mut random)]);
        let (orders, generators): (Vec<Int>, Vec<Exponents>) = group.cyclic_factors().into_iter().unzip();
        assert!(orders.iter().all(|order| *order > Int::ONE));
        assert!(orders.windows(2).all(|pair| pair[0].divides(&pair[1])), "{orders:?}");
        assert_eq!(orders.iter().product::<Int>(), group.size());
        assert_eq!(group.quotient(&generators).size(), Int::ONE);
        for (order, generator) in orders.into_iter().zip(&generators) {
            assert!(group.is_zero(&Integers.scaled(&order.into(), generator)));
        }
    }
}

#[test]
fn just_the_elements_of_the_image_have_a_preimage() {
    let mut random = Random::new(2);
    for round in 0..300 {
        let group = random_group(&mut random);
        let images = vectors(&mut random, round % 3, group.generators());
        let map = group.homomorphism(&images);
        let apply = |v: &[Scalar]| Integers.combine(group.generators(), v, &images);
        assert!(map.kernel().rows().all(|row| group.is_zero(&apply(row))));
        let mut reached = 0usize;
        for element in elements(&group) {
            let Some(preimage) = map.preimage(&element) else { continue };
            assert!(group.is_zero(&Integers.difference(&apply(&preimage), &element)));
            reached += 1;
        }
        assert_eq!(Int::from(reached), map.kernel().determinant(&Integers).code());
        assert_eq!(Int::from(reached) * group.quotient(&images).size(), group.size());
    }
}

#[test]
fn a_coset_has_each_of_its_elements_once() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        let group = random_group(&mut random);
        let [origin, generator] = vectors(&mut random, 2, group.generators()).try_into().unwrap();
        let quotient = group.quotient([generator]);
        let coset = Coset::new(&group, origin.clone(), quotient.relations().clone());
        let members = Vec::from_iter(numbers_below(coset.size()).map(|number| coset.element(&number)));
        for element in elements(&group) {
            let equal = members.iter().filter(|member| group.is_zero(&Integers.difference(member, &element)));
            let is_member = quotient.is_zero(&Integers.difference(&element, &origin));
            assert_eq!(equal.count(), usize::from(is_member));
        }
    }
}
