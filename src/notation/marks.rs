//! The characters that mean nothing in some places and something in others: quotes, and the marks of LaTeX.
//!
//! Each is passed over only where it can have no other meaning. After a matrix, `~` and `'` transpose it.

/// Whether a `text` shows that it is LaTeX: by a command, a `$` that is not Magma's `$.1`, or an exponent in braces.
pub fn is_latex(text: &str) -> bool {
    let text = text.replace("\\\\", "");
    let follows =
        |mark: char, wanted: fn(char) -> bool| text.split(mark).skip(1).any(|rest| rest.starts_with(wanted));
    follows('\\', |c| c.is_ascii_alphabetic() || ")]{,;:!".contains(c))
        || follows('$', |c| c != '.')
        || text.contains("^{")
}

/// What comes before a mark.
#[derive(Clone, Copy, PartialEq)]
pub enum Before {
    /// The start of the text, of an argument, or of the right side of an assignment.
    Opening,
    Operator,
    /// A name, a number or a closing bracket.
    Operand,
}

/// The quotes and the `$` that are open, each with its position.
#[derive(Default)]
pub struct Quotes {
    open: Vec<(char, usize)>,
}

impl Quotes {
    /// Takes in the mark at `position` in a `text`, and tells whether it can stand there.
    ///
    /// Quotes enclose a whole argument or statement. GP's quote, as in `2*'x`, precedes a name and is never closed.
    pub fn accept(&mut self, text: &[char], position: usize, before: Before) -> bool {
        let mark = text[position];
        let next = text[position + 1..].iter().find(|c| !"'\"`$ ".contains(**c));
        let ends_argument = next.is_none_or(|c| ")],;.\r\n".contains(*c) || c.is_alphabetic());
        match before {
            Before::Operand if self.is_open(mark) && (ends_argument || mark == '$') => drop(self.open.pop()),
            Before::Operand => return false,
            Before::Operator if is_quoted_name(text, position) => {
                self.open.retain(|&(_, earlier)| !is_quoted_name(text, earlier));
            }
            Before::Operator if mark != '$' => return false,
            Before::Opening | Before::Operator => self.open.push((mark, position)),
        }
        true
    }

    /// Whether the last mark that was opened is this one.
    pub fn is_open(&self, mark: char) -> bool {
        self.open.last().is_some_and(|(other, _)| *other == mark)
    }

    /// The position of a mark that lacks its partner at the end of the `text`.
    pub fn unclosed(&self, text: &[char]) -> Option<usize> {
        self.open.iter().map(|&(_, position)| position).find(|&position| !is_quoted_name(text, position))
    }
}

fn is_quoted_name(text: &[char], position: usize) -> bool {
    text[position] == '\'' && text.get(position + 1).is_some_and(|c| c.is_alphabetic())
}
