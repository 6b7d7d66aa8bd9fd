//! The choices of the engine, as a certificate records them. `docs/certificate.md` defines each.

use crate::arith::Scalar;

/// `Empty` and `Solve` number the conditions of a system, and its equations after them.
#[derive(Clone, Debug)]
pub enum Step {
    Empty(usize),
    Hensel(usize),
    Solve {
        condition: usize,
        unknown: usize,
    },
    Learn {
        equation: usize,
        hyperplane: Vec<Scalar>,
    },
    Power {
        equation: usize,
        hyperplane: Vec<Scalar>,
    },
    Unit(usize),
    Split {
        equation: usize,
        unknown: usize,
    },
    Roots {
        equation: usize,
        factors: Vec<Vec<Scalar>>,
    },
    Digits(usize),
    /// The system that the next step divides will come again.
    Remember,
    Recall,
}
