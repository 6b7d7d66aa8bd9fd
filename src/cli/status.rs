//! The exit status.

use crate::error::Error;

/// How a verb ended, if it gave its result. A later variant outweighs an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done,
    Assumed,
    Limited,
    Refused,
    Disagreed,
}

impl Status {
    pub fn of(error: &Error) -> Status {
        match error {
            Error::Limit(_) => Status::Limited,
            Error::Disagreement(_) => Status::Disagreed,
            _ => Status::Refused,
        }
    }

    pub fn code(self) -> u8 {
        match self {
            Status::Done => 0,
            Status::Disagreed => 1,
            Status::Refused => 2,
            Status::Assumed => 3,
            Status::Limited => 4,
        }
    }
}
