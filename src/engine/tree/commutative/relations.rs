//! How the relations of an order R = W ⊕ V are stored.
//!
//! A *relation* is an element of V at which every form of a child must vanish. It is stored as its r
//! coordinates in the basis B of V. The relations stand one after another in one list: first the products
//! B_a∗B_b for a ≥ b, then generators of the prime 𝔭 of Λ. For r = 2 that is
//!
//! ```text
//! B_0∗B_0,  B_1∗B_0,  B_1∗B_1,  the first generator,  the second generator, …
//! ```

/// The number of products B_a∗B_b with `r` > a ≥ b. The generators of 𝔭 come after so many relations.
#[inline(always)]
pub fn products_of(r: usize) -> usize {
    r * (r + 1) / 2
}

/// The place of B_a∗B_b among the relations.
#[inline(always)]
pub fn place_of_product(a: usize, b: usize) -> usize {
    if a >= b { products_of(a) + b } else { products_of(b) + a }
}

/// The coordinates of B_a∗B_b, in the rank `r`.
#[inline(always)]
pub fn product<T>(relations: &[T], r: usize, a: usize, b: usize) -> &[T] {
    &relations[place_of_product(a, b) * r..][..r]
}

/// The coordinates of all generators of 𝔭, in the rank `r`.
#[inline(always)]
pub fn generators<T>(relations: &[T], r: usize) -> &[T] {
    &relations[products_of(r) * r..]
}
