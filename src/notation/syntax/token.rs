//! Tokens, the systems that a text may come from, and refusals that point into a text.

use crate::arith::Int;
use crate::error::Error;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Int),
    /// Digits with a point, which only Sage's embedding of a field may have.
    Decimal(String),
    Name(String),
    /// A name in quotes. It is a variable, whatever has been assigned to it.
    Quoted(String),
    Symbol(&'static str),
    /// The path after `@`.
    File(String),
    /// An isogeny class label.
    Label(String),
    End,
}

/// What separates a token from the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Blank,
    Line,
}

/// A token in its place.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// The positions of its characters.
    pub span: Range<usize>,
    pub gap: Gap,
}

impl Lexeme {
    pub fn is(&self, symbol: &str) -> bool {
        matches!(self.token, Token::Symbol(own) if own == symbol)
    }

    pub fn is_among(&self, symbols: &[&str]) -> bool {
        matches!(self.token, Token::Symbol(own) if symbols.contains(&own))
    }

    pub fn is_word(&self, words: &[&str]) -> bool {
        matches!(&self.token, Token::Name(name) if words.contains(&name.as_str()))
    }

    /// By how much it changes the depth of the brackets.
    pub fn nesting(&self) -> isize {
        isize::from(self.is_among(&["(", "[", "{"])) - isize::from(self.is_among(&[")", "]", "}"]))
    }

    pub fn ends_operand(&self) -> bool {
        match self.token {
            Token::Symbol(symbol) => [")", "]", "}", ">", "~", "'"].contains(&symbol),
            _ => !self.is_word(&["with", "over"]),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum System {
    Gp,
    Magma,
    Sage,
    Hecke,
}

/// What a text has shown of where it comes from. That decides the spellings which have two meanings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    is_ruled_out: [bool; 4],
    is_shown: [bool; 4],
    /// Whether it assigns with `:=`.
    pub is_magma: bool,
}

impl Dialect {
    /// Takes in a spelling that only these `systems` have. None has one of our own.
    pub fn narrow(&mut self, systems: &[System]) {
        for system in [System::Gp, System::Magma, System::Sage, System::Hecke] {
            self.is_ruled_out[system as usize] |= !systems.contains(&system);
            self.is_shown[system as usize] |= systems == [system];
        }
    }

    /// Whether it has a spelling of this `system` alone, and perhaps some of ours too.
    pub fn shows(self, system: System) -> bool {
        self.is_shown[system as usize]
    }

    pub fn may_be(self, systems: &[System]) -> bool {
        systems.iter().any(|&system| !self.is_ruled_out[system as usize] || self.shows(system))
    }
}

/// The refusal of a text. The callers that know its place and the text add them.
pub fn refusal(message: impl Into<String>) -> Error {
    Error::Syntax { message: message.into(), text: String::new(), position: 0 }
}

/// Points a refusal at the character with this `index`, unless it has a place already.
pub fn located(mut error: Error, index: usize) -> Error {
    if let Error::Syntax { position: position @ 0, .. } = &mut error {
        *position = index + 1;
    }
    error
}

/// Completes a refusal of this `source`.
pub fn with_text(mut error: Error, source: &str) -> Error {
    if let Error::Syntax { text, .. } = &mut error {
        *text = source.into();
    }
    located(error, 0)
}
