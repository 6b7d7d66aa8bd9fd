//! The characters of a text, with typeset ones made plain.

use super::token::{located, refusal};
use crate::error::Error;
use unicode_normalization::UnicodeNormalization;

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau \
                     upsilon phi chi psi omega";

/// Whether a `word` spells a Greek letter.
pub fn is_greek(word: &str) -> bool {
    GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(word.trim_start_matches("var")))
}

pub fn is_in_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

/// The ASCII character, or the upright letter, that a typeset one stands for.
fn plain(c: char) -> char {
    match c {
        _ if c.is_ascii() || SUPERSCRIPTS.contains(c) || SUBSCRIPTS.contains(c) => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '•' => '*',
        '∕' | '⁄' | '÷' => '/',
        'ˆ' | '∧' => '^',
        '⟨' => '<',
        '⟩' => '>',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        _ => compatible(c),
    }
}

/// The one character that Unicode takes this for, such as 2 for ².
pub fn compatible(c: char) -> char {
    let mut forms = std::iter::once(c).nfkc();
    forms.next().filter(|_| forms.next().is_none()).unwrap_or(c)
}

/// A position in a text.
pub struct Scanner<'a> {
    pub raw: &'a [char],
    plain: Vec<char>,
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(raw: &'a [char]) -> Self {
        Scanner { raw, plain: raw.iter().map(|&c| plain(c)).collect(), at: 0 }
    }

    pub fn rest(&self) -> &[char] {
        &self.plain[self.at..]
    }

    pub fn peek(&self, ahead: usize) -> char {
        self.rest().get(ahead).copied().unwrap_or('\0')
    }

    pub fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(i, c)| self.peek(i) == c)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.sees(text);
        self.at += if is_next { text.chars().count() } else { 0 };
        is_next
    }

    /// The run of `wanted` characters that begins so far `ahead`.
    pub fn run(&self, ahead: usize, wanted: fn(char) -> bool) -> String {
        self.rest().iter().skip(ahead).take_while(|&&c| wanted(c)).collect()
    }

    pub fn take(&mut self, wanted: fn(char) -> bool) -> String {
        let run = self.run(0, wanted);
        self.at += run.chars().count();
        run
    }

    /// The first character that is no blank, from so far `ahead`. The end of the text counts as that of a line.
    pub fn visible(&self, ahead: usize) -> char {
        let mut rest = self.rest().iter().skip(ahead).copied();
        rest.find(|&c| c == '\n' || !c.is_whitespace()).unwrap_or('\n')
    }

    pub fn refusal(&self, message: impl Into<String>) -> Error {
        located(refusal(message), self.at)
    }
}
