//! The options whose values are words.

use crate::errors::InputError;
use overorders::{Classes, Engine, Filter, Format, PictureFormat, Property};
use pyo3::prelude::*;

/// A type whose values are named as their variants, in lower case.
pub trait Choice: Copy + std::fmt::Debug + 'static {
    const ALL: &[Self];
}

macro_rules! choices {
    ($($type:ident: $($variant:ident)*;)*) => {$(
        impl Choice for $type {
            const ALL: &[Self] = &[$($type::$variant),*];
        }
    )*};
}

choices! {
    Classes: Weak Invertible Ideal Polarised;
    Engine: Naive Submodule Minimal General Tree Volume;
    Filter: Minimal Maximal Gorenstein Bass Hereditary;
    Format: Text Jsonl Gp Magma Hecke Sage;
    PictureFormat: Svg Dot Json;
    Property: Index Maximal Hereditary Bass Gorenstein Type Conductor Weak Picard Matrix Automorphisms Points;
}

/// The value of an `option` that has this `name`.
pub fn choice<T: Choice>(option: &str, name: &str) -> PyResult<T> {
    let name_of = |value: &T| format!("{value:?}").to_lowercase();
    T::ALL.iter().copied().find(|value| name_of(value).eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = T::ALL.iter().map(|value| format!("'{}'", name_of(value))).collect();
        InputError::new_err(format!("{option} is one of {}, not '{name}'", names.join(", ")))
    })
}
