//! Another program's list of lattices: JSON lines, or matrices as PARI/GP prints them.

use crate::algebra::Element;
use crate::arith::Int;
use crate::arith::decimal::rational;
use crate::error::{Error, Result};
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

/// The rows of a matrix, and the line of the file on which it begins.
pub struct Entry {
    pub line: usize,
    pub rows: Vec<Element>,
}

pub struct List {
    pub entries: Vec<Entry>,
    /// Whether the format says that rows, and not columns, are the basis vectors.
    pub by_rows: bool,
}

#[derive(Deserialize)]
struct JsonEntry {
    denominator: Option<Value>,
    basis: Vec<Vec<Value>>,
}

/// Reads n × n matrices.
pub fn read(path: &Path, n: usize) -> Result<List> {
    let text = super::text::read(path)?;
    let fault = |line: usize, cause: String| Error::content(path, format!("line {line}: {cause}"));
    // Comments, and the assignments with which `list --format gp` begins, are blanked.
    let content = |line: &'_ str| {
        let code = line.split("\\\\").next().and_then(|code| code.split('#').next()).unwrap_or("");
        if code.contains('=') && !code.contains('[') && !code.contains("Mat(") {
            String::new()
        } else {
            code.to_string()
        }
    };
    let text = text.lines().map(content).collect::<Vec<_>>().join("\n");
    if !text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        return Ok(List { entries: Matrices { n, entries: Vec::new() }.scan(&text, fault)?, by_rows: false });
    }
    let (mut entries, mut stream) =
        (Vec::new(), serde_json::Deserializer::from_str(&text).into_iter::<JsonEntry>());
    let (mut line, mut counted) = (1, 0);
    loop {
        let start = text.len() - text[stream.byte_offset()..].trim_start().len();
        (line, counted) = (line + text[counted..start].matches('\n').count(), start);
        let Some(entry) = stream.next() else { return Ok(List { entries, by_rows: true }) };
        let entry = entry.map_err(|error| Error::content(path, error))?;
        let row = |row: &Vec<Value>| {
            json_vector(row, entry.denominator.as_ref(), n)?.map_err(|cause| fault(line, cause))
        };
        entries.push(Entry { line, rows: entry.basis.iter().map(row).collect::<Result<_>>()? });
    }
}

/// Collects rows into matrices.
struct Matrices {
    n: usize,
    entries: Vec<Entry>,
}

impl Matrices {
    /// An innermost bracket holds one row, or rows with `;` between them, and may be followed by `/d`.
    fn scan(mut self, text: &str, fault: impl Fn(usize, String) -> Error) -> Result<Vec<Entry>> {
        let (mut rest, mut line) = (text, 1);
        while let Some(c) = rest.chars().next() {
            let word =
                rest.find(|c: char| !c.is_alphanumeric() && c != '%' && c != '_').unwrap_or(rest.len());
            let opening = ["[", "Mat("].into_iter().find(|opening| rest.starts_with(opening));
            let body = opening.and_then(|opening| {
                Some(opening.len()..opening.len() + rest[opening.len()..].find(['[', ']', '(', ')'])?)
            });
            let used = match body.filter(|body| rest[body.end..].starts_with([']', ')'])) {
                Some(body) => {
                    let after = &rest[body.end + 1..];
                    let digits = after
                        .strip_prefix('/')
                        .map(|d| &d[..d.find(|c: char| !c.is_ascii_digit()).unwrap_or(d.len())]);
                    let divisor = rational(&format!("1/{}", digits.unwrap_or("1")))?
                        .ok_or_else(|| fault(line, "expected a positive denominator".into()))?
                        .1;
                    self.add(&rest[body.clone()], &divisor, line)?.map_err(|cause| fault(line, cause))?;
                    body.end + 1 + digits.map_or(0, |digits| digits.len() + 1)
                }
                None if c.is_whitespace() || "[]{},;".contains(c) => c.len_utf8(),
                None if word > 0 && rest[word..].trim_start().starts_with('=') => {
                    rest.find('=').unwrap_or(word) + 1
                }
                None => {
                    return Err(fault(
                        line,
                        format!("expected a matrix such as [1, 0; 1/2, 1/2], but found {c:?}"),
                    ));
                }
            };
            (line, rest) = (line + rest[..used].matches('\n').count(), &rest[used..]);
        }
        match self.entries.last().filter(|entry| entry.rows.len() != self.n) {
            Some(entry) => {
                Err(fault(entry.line, format!("a matrix has {} rows, not {}", entry.rows.len(), self.n)))
            }
            None => Ok(self.entries),
        }
    }

    fn add(&mut self, body: &str, divisor: &Int, line: usize) -> Result<Result<(), String>> {
        let (n, rows) = (self.n, body.split(';').filter(|_| !body.trim().is_empty()).collect::<Vec<_>>());
        let open = self.entries.last().is_some_and(|entry| entry.rows.len() < n);
        if rows.len() > 1 && (rows.len() != n || open) {
            return Ok(Err(format!("a matrix does not have {n} rows")));
        }
        if !open && !rows.is_empty() {
            self.entries.push(Entry { line, rows: Vec::new() });
        }
        for row in rows {
            let words: Vec<Value> = row
                .split(|c: char| c == ',' || c.is_whitespace())
                .filter(|word| !word.is_empty())
                .map(Value::from)
                .collect();
            match json_vector(&words, None, n)? {
                Ok(x) => self
                    .entries
                    .last_mut()
                    .expect("an entry")
                    .rows
                    .push(Element::new(x.numerators, x.denominator * divisor)),
                Err(cause) => return Ok(Err(cause)),
            }
        }
        Ok(Ok(()))
    }
}

fn json_vector(entries: &[Value], denominator: Option<&Value>, n: usize) -> Result<Result<Element, String>> {
    if entries.len() != n {
        return Ok(Err(format!("a vector has {} entries, not {n}", entries.len())));
    }
    let mut numbers = Vec::new();
    for value in entries.iter().chain(denominator) {
        match rational(value.as_str().map_or_else(|| value.to_string(), |text| text.trim().into()).as_str())?
        {
            Some((numerator, denominator)) => numbers.push(Element::new(vec![numerator], denominator)),
            None => return Ok(Err(format!("{value} is not an integer or a fraction such as \"1/2\""))),
        }
    }
    let vector = Element::concatenate(&numbers[..n]);
    Ok(match numbers.get(n) {
        None => Ok(vector),
        Some(d) if d.is_zero() => Err("the denominator is zero".into()),
        Some(d) => Ok(Element::new(
            vector.times(&d.denominator).numerators_over(&vector.denominator),
            &vector.denominator * &d.numerators[0],
        )),
    })
}
