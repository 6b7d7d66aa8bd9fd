//! All that vanishes between tokens: blanks, prompts, comments, and the brackets and spaces of LaTeX.

use super::scanner::{Scanner, is_in_name};
use super::token::{Dialect, Gap, Lexeme, System, Token};
use crate::error::Result;

const PROMPTS: [(&str, &[System]); 7] = [
    ("sage:", &[System::Sage]),
    ("....:", &[System::Sage]),
    (">>>", &[System::Sage]),
    ("julia>", &[System::Hecke]),
    ("gp >", &[System::Gp]),
    ("?", &[System::Gp]),
    (">", &[System::Magma]),
];
const LAYOUT: [&str; 11] =
    ["left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad", "displaystyle"];

#[derive(Default)]
pub struct Gaps {
    pub dialect: Dialect,
    /// Whether the text so far has a command, a formula or an exponent in braces.
    pub is_latex: bool,
    /// The position of the `$`, `\(` or `\[` that is open.
    pub formula: Option<usize>,
}

impl Gaps {
    /// Passes over what follows these `tokens` and is no token itself.
    pub fn skip(&mut self, text: &mut Scanner, tokens: &[Lexeme]) -> Result<Gap> {
        let mut gap = Gap::None;
        loop {
            let starts_statement = gap == Gap::Line || tokens.last().is_none_or(|last| last.is(";"));
            let blanks = text.take(char::is_whitespace);
            if blanks.contains('\n') {
                gap = Gap::Line;
            } else if !blanks.is_empty()
                || starts_statement && !self.is_latex && self.prompt(text)
                || self.latex(text)
                || self.comment(text, tokens, starts_statement)?
            {
                gap = gap.max(Gap::Blank);
            } else {
                return Ok(gap);
            }
        }
    }

    fn prompt(&mut self, text: &mut Scanner) -> bool {
        let Some((_, systems)) = PROMPTS.iter().find(|(prompt, _)| text.eat(prompt)) else { return false };
        self.dialect.narrow(systems);
        true
    }

    fn comment(&self, text: &mut Scanner, tokens: &[Lexeme], starts_statement: bool) -> Result<bool> {
        if !matches!(text.peek(0), '/' | '#' | '\\') {
            return Ok(false);
        }
        if let Some(end) =
            [("/*", "*/"), ("#=", "=#")].iter().find(|pair| text.sees(pair.0)).map(|pair| pair.1)
        {
            let length = text.rest()[2..].windows(2).position(|pair| pair.iter().copied().eq(end.chars()));
            match length {
                Some(length) => text.at += length + 4,
                None if end == "*/" => return Err(text.refusal("this comment is not closed")),
                None => drop(text.take(|c| c != '\n')),
            }
            return Ok(true);
        }
        // In GP and Magma, #v is the length of v.
        let is_length = || {
            let word = text.run(1, is_in_name);
            let next = text.visible(1 + word.chars().count());
            let is_name =
                !next.is_alphabetic() && next != '=' && tokens.iter().any(|seen| seen.is_word(&[&word]));
            let is_operand = "[(".contains(text.peek(1)) || is_name;
            is_operand && (starts_statement || tokens.last().is_none_or(|last| !last.ends_operand()))
        };
        let is_comment = text.sees("#") && !is_length()
            || text.sees("\\\\")
            || text.sees("//") && (self.dialect.is_magma || starts_statement);
        if is_comment {
            text.take(|c| c != '\n');
        }
        Ok(is_comment)
    }

    fn latex(&mut self, text: &mut Scanner) -> bool {
        if !matches!(text.peek(0), '\\' | '$') {
            return false;
        }
        // Two backslashes break a line in LaTeX, and begin a comment in GP. One continues a line.
        let goes_on_in_latex = || {
            let line = text.run(2, |c| c != '\n');
            "&+-".contains(text.visible(2)) && ["\\", "$", "^{"].iter().any(|mark| line.contains(mark))
        };
        if text.sees("\\\\") && (self.is_latex || goes_on_in_latex())
            || text.sees("\\") && text.visible(1) == '\n'
        {
            text.at += 1 + usize::from(text.peek(1) == '\\');
            text.take(char::is_whitespace);
            return true;
        }
        let start = text.at;
        let is_magma_name = text.sees("$.") && text.peek(2).is_ascii_digit();
        if !is_magma_name && ["$", "\\(", "\\)", "\\[", "\\]"].iter().any(|bracket| text.eat(bracket)) {
            self.formula = self.formula.xor(Some(start));
        } else if text.sees("\\") {
            let word = text.run(1, |c| c.is_ascii_alphabetic());
            text.at += match text.peek(1) {
                '{' | '}' => 1,
                ',' | ';' | ':' | '!' => 2,
                _ if LAYOUT.contains(&word.as_str()) => 1 + word.len(),
                _ => 0,
            };
        }
        self.is_latex |= text.at > start;
        text.at > start
    }

    /// In LaTeX, takes out the spaces `~` and `\ `, and the `&` of an alignment. After a matrix, `~` transposes.
    pub fn remove_spaces(&self, tokens: &mut Vec<Lexeme>) {
        let mut follows_matrix = false;
        tokens.retain(|lexeme| {
            let is_space = lexeme.is_among(&["&", "\\ "]) || lexeme.is("~") && !follows_matrix;
            follows_matrix = lexeme.token == Token::Symbol("]");
            !(self.is_latex && is_space)
        });
    }
}
