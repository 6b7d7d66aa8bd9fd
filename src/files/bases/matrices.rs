//! Matrices as PARI/GP, Magma, Sage and Hecke display them.
//!
//! An innermost bracket holds one row, or rows with `;` between them, and may be followed by `/d`.

use super::{Basis, Damage, Entry, Matrix};
use crate::error::shown;
use crate::files::text::{Line, is_blank};

/// The contents of an innermost bracket.
struct Bracket {
    line: usize,
    body: String,
    denominator: Option<String>,
    /// Whether a comma stands between it and an earlier bracket of its line.
    follows_comma: bool,
}

impl Bracket {
    fn is_spaced_row(&self) -> bool {
        !self.body.contains([',', ';']) && self.denominator.is_none()
    }
}

/// Collects rows into matrices.
pub struct Matrices<'a> {
    pub n: usize,
    pub in_script: bool,
    scalar_names: &'a [String],
    /// The end of the text so far, which cannot be read until more comes, and its line.
    pending: String,
    line: usize,
    /// Lines that may be the upper rows of matrices that stand side by side.
    upper_lines: Vec<Vec<Bracket>>,
    /// The first rows of the next matrix.
    rows: Vec<Vec<String>>,
    first_line: usize,
}

impl<'a> Matrices<'a> {
    pub fn new(n: usize, scalar_names: &'a [String]) -> Self {
        Matrices {
            n,
            in_script: false,
            scalar_names,
            pending: String::new(),
            line: 0,
            upper_lines: Vec::new(),
            rows: Vec::new(),
            first_line: 0,
        }
    }

    pub fn pending_bytes(&self) -> usize {
        self.pending.len()
    }

    /// Whether a `text` has a name that is not that of a scalar.
    pub fn has_elements(&self, text: &str) -> bool {
        !self.in_script
            && text
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()))
                .any(|word| !word.is_empty() && self.scalar_names.iter().all(|name| name != word))
    }

    /// Reads the `code` of a line, or of a part of one.
    pub fn take(&mut self, line: &Line, code: &str, entries: &mut Vec<Entry>) -> Result<(), Damage> {
        if self.pending.is_empty() {
            self.line = line.number;
        }
        let text = std::mem::take(&mut self.pending) + code + if line.is_complete { "\n" } else { "" };
        let brackets = self.scan(&text, line.is_complete)?;
        // Sage sets matrices side by side, with commas between their last rows only.
        let is_row_of_each =
            line.is_complete && brackets.len() > 1 && brackets.iter().all(Bracket::is_spaced_row);
        let fits = is_row_of_each && self.upper_lines.iter().all(|upper| upper.len() == brackets.len());
        if fits && self.upper_lines.len() == self.n - 1 && brackets[1..].iter().all(|row| row.follows_comma) {
            let mut lines: Vec<_> =
                self.upper_lines.drain(..).chain([brackets]).map(Vec::into_iter).collect();
            while let Some(rows) = lines.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>() {
                rows.into_iter().try_for_each(|row| self.add(row, entries))?;
            }
            return Ok(());
        }
        if !brackets.is_empty() && (!fits || self.upper_lines.len() == self.n - 1) {
            self.release(entries)?;
        }
        if is_row_of_each && self.n > 1 && brackets.iter().all(|row| !row.follows_comma) {
            self.upper_lines.push(brackets);
            return Ok(());
        }
        if !brackets.is_empty() {
            self.release(entries)?;
        }
        brackets.into_iter().try_for_each(|bracket| self.add(bracket, entries))
    }

    /// Takes the lines that were held back in the order of reading.
    fn release(&mut self, entries: &mut Vec<Entry>) -> Result<(), Damage> {
        std::mem::take(&mut self.upper_lines).into_iter().flatten().try_for_each(|row| self.add(row, entries))
    }

    /// Checks that no matrix is incomplete.
    pub fn finish(&mut self, entries: &mut Vec<Entry>) -> Result<(), Damage> {
        if !self.pending.is_empty() {
            let text = std::mem::take(&mut self.pending) + "\n";
            self.scan(&text, true)?.into_iter().try_for_each(|bracket| self.add(bracket, entries))?;
        }
        self.release(entries)?;
        if !self.pending.trim_matches(|c| c == '[' || is_blank(c)).is_empty() {
            return Err(Damage { line: self.line, cause: "the file ends inside this bracket".into() });
        }
        match self.rows.len() {
            0 => Ok(()),
            rows => Err(Damage {
                line: self.first_line,
                cause: format!("a matrix has {rows} rows, not {}", self.n),
            }),
        }
    }

    /// The innermost brackets of a `text`. Unless it `is_complete`, its last may go on.
    fn scan(&mut self, text: &str, is_complete: bool) -> Result<Vec<Bracket>, Damage> {
        let mut brackets = Vec::new();
        let mut follows_comma = false;
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            let word =
                rest.find(|c: char| !c.is_alphanumeric() && c != '%' && c != '_').unwrap_or(rest.len());
            let (opening, ends) = if rest.starts_with("Mat(") { (4, [')', ')']) } else { (1, ['[', ']']) };
            let used = if c == '[' || opening > 1 {
                let Some(end) = rest[opening..].find(ends).map(|length| opening + length) else { break };
                let after = &rest[end + 1..];
                let divisor = after.strip_prefix('/').map(|after| &after[..factor_length(after)]);
                let used = end + 1 + divisor.map_or(0, |divisor| divisor.len() + 1);
                if rest[end..].starts_with('[') {
                    1
                } else if used == rest.len() && !is_complete {
                    break;
                } else {
                    let follows_comma = std::mem::take(&mut follows_comma) && !brackets.is_empty();
                    let body = rest[opening..end].into();
                    brackets.push(Bracket {
                        line: self.line,
                        body,
                        denominator: divisor.map(String::from),
                        follows_comma,
                    });
                    used
                }
            } else if is_blank(c) || "]{}(),;".contains(c) {
                follows_comma |= c == ',';
                c.len_utf8()
            } else if word > 0 && rest[word..].trim_start().trim_start_matches(':').starts_with('=') {
                rest.find('=').unwrap_or(word) + 1
            } else if !is_complete && rest.len() < "Mat(".len() {
                break;
            } else {
                let cause = format!("expected a matrix such as [1, 0; 1/2, 1/2], but found {}", shown(c));
                return Err(Damage { line: self.line, cause });
            };
            self.line += rest[..used].matches('\n').count();
            rest = &rest[used..];
        }
        // An outer bracket alone on its line is no reason to wait.
        self.pending =
            if is_complete && rest.trim_matches(is_blank) == "[" { String::new() } else { rest.into() };
        Ok(brackets)
    }

    fn add(&mut self, bracket: Bracket, entries: &mut Vec<Entry>) -> Result<(), Damage> {
        let Bracket { line, body, denominator, .. } = bracket;
        let damage = |cause: String| Err(Damage { line, cause });
        if body.trim().is_empty() {
            return Ok(());
        }
        if self.rows.is_empty() && denominator.is_none() && !body.contains(';') && self.has_elements(&body) {
            entries.push(Entry { line, basis: Basis::Elements(body) });
            return Ok(());
        }
        // Julia may set the rows of one bracket on lines of their own.
        let separators: &[char] = if body.contains([',', ';']) { &[';'] } else { &['\n'] };
        let mut rows: Vec<Vec<String>> = body.trim().split(separators).map(cells).collect();
        if rows.iter().map(Vec::len).sum::<usize>() == self.n && !body.contains(';') {
            rows = vec![rows.concat()];
        }
        if let Some(row) = rows.iter().find(|row| row.len() != self.n) {
            return damage(format!("a vector has {} entries, not {}", row.len(), self.n));
        }
        if rows.len() > 1 && (rows.len() != self.n || !self.rows.is_empty()) {
            return damage(format!("a matrix does not have {} rows", self.n));
        }
        if self.rows.is_empty() {
            self.first_line = line;
        }
        let mut common = None;
        match denominator {
            Some(d) if rows.len() < self.n => {
                rows[0].iter_mut().for_each(|entry| *entry = format!("({entry})/{d}"))
            }
            _ => common = denominator,
        }
        self.rows.extend(rows);
        if self.rows.len() == self.n {
            let matrix = Matrix {
                rows: std::mem::take(&mut self.rows),
                denominator: common,
                by_rows: self.in_script,
                in_script: self.in_script,
            };
            entries.push(Entry { line: self.first_line, basis: Basis::Matrix(matrix) });
        }
        Ok(())
    }
}

fn cells(row: &str) -> Vec<String> {
    let has_commas = row.contains(',');
    let cells = row.split(|c: char| if has_commas { c == ',' } else { c.is_whitespace() }).map(str::trim);
    cells.filter(|cell| !cell.is_empty()).map(|cell| cell.replace("//", "/")).collect()
}

/// The length of the number, the power or the bracket with which a `text` begins.
fn factor_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |c: char| {
        let is_outside = depth == 0 && c != '(';
        depth += i32::from(c == '(') - i32::from(c == ')' && depth > 0);
        is_outside && !c.is_alphanumeric() && c != '^'
    };
    text.find(ends).unwrap_or(text.len())
}

pub fn is_one_factor(text: &str) -> bool {
    factor_length(text) == text.len()
}
