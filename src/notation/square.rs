//! A square matrix of integers: as a system displays it, as a program that ends with it, or in a file.

use super::context::Context;
use super::program;
use super::syntax::{Bracket, Goal, located, refusal};
use super::texts::read;
use super::value::Value;
use crate::arith::Scalar;
use crate::arith::matrix::Matrix;
use crate::control::Control;
use crate::error::{Error, Result, check_dimension};
use crate::files;
use std::path::Path;

/// The matrix of a `text`, or of the file that it names after `@`; and the notes on how it was read.
pub fn parse_matrix(text: &str, control: &Control) -> Result<(Matrix, Vec<String>)> {
    let Some(path) = text.trim().strip_prefix('@').map(Path::new) else { return of_text(text, control) };
    of_text(&files::text::read(path)?, control).map_err(|error| match error {
        Error::Syntax { .. } | Error::Usage(_) => Error::content(path, error),
        other => other,
    })
}

fn of_text(text: &str, control: &Control) -> Result<(Matrix, Vec<String>)> {
    let text = unwrapped(text);
    let text = displayed(text)?.unwrap_or(text.into());
    read(&text, Goal::Order, |program| {
        let (value, mut context) = program::last_value(Context::new(control), program)?;
        let start = program.statements[program.statements.len() - 1].value.span.start;
        let rows = integer_rows(&value).map_err(|error| located(error, start))?;
        if program.statements.len() > 1 {
            let row = |row: &Vec<Scalar>| Vec::from_iter(row.iter().map(Scalar::to_string)).join(", ");
            context
                .note(format!("the text is read as [{}]", Vec::from_iter(rows.iter().map(row)).join("; ")));
        }
        Ok((rows, context.notes))
    })
}

/// What stands in NumPy's `array(…)`, or in GP's `Mat(…)` if that is a number or a matrix already. Any other `text` is kept.
fn unwrapped(text: &str) -> &str {
    let inside = |opening| {
        text.trim().strip_prefix(opening)?.strip_suffix(')').filter(|inside| !inside.contains(['(', ')']))
    };
    let is_kept_by_mat = |inside: &&str| inside.contains(';') || !inside.contains([',', ' ']);
    inside("array(").or(inside("Mat(").filter(is_kept_by_mat)).unwrap_or(text)
}

/// A display of rows of numbers, one a line, as a list of lists. The lines may have brackets as in GP, Magma, Sage and Hecke,
/// or as in NumPy, or none as in Julia and in a table. A first line may give the size and the type, or the number of a result of GP.
fn displayed(text: &str) -> Result<Option<String>> {
    let mut lines = Vec::from_iter(text.lines().map(str::trim).filter(|line| !line.is_empty()));
    let is_result = |line: &str| {
        line.starts_with('%') && line.trim_matches(|c: char| "%= ".contains(c)).parse::<u64>().is_ok()
    };
    let size = lines.first().and_then(|line| announced_size(line));
    if size.is_some() || lines.first().is_some_and(|line| is_result(line)) {
        lines.remove(0);
    }
    let Some(rows) =
        lines.iter().enumerate().map(|(i, line)| cells(line, i, &lines)).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    if let Some((height, width)) = size.filter(|&size| size != (rows.len(), rows.first().map_or(0, Vec::len)))
    {
        return Err(Error::Usage(format!(
            "the first line announces {height} rows of {width} entries, which do not follow"
        )));
    }
    let rows = Vec::from_iter(rows.iter().map(|row| format!("[{}]", row.join(", "))));
    Ok((!rows.is_empty()).then(|| format!("[{}]", rows.join(",\n"))))
}

/// The size in a `line` such as `2×2 Matrix{Int64}:`.
fn announced_size(line: &str) -> Option<(usize, usize)> {
    let (size, kind) = line.strip_suffix("}:")?.split_once(" Matrix{")?;
    let (height, width) = size.split_once('×').filter(|_| kind.chars().all(char::is_alphanumeric))?;
    Some((height.parse().ok()?, width.parse().ok()?))
}

/// The numbers in the `line` with this `number` among the `lines` of a display, if that is all it has.
fn cells<'a>(mut line: &'a str, number: usize, lines: &[&str]) -> Option<Vec<&'a str>> {
    if lines[0].starts_with("[[") {
        line = if number == 0 { &line[1..] } else { line };
        line = if number + 1 == lines.len() { line.strip_suffix(']')? } else { line };
    }
    if lines[0].starts_with('[') {
        line = line.strip_prefix('[')?.strip_suffix(']')?;
    }
    // In brackets and on one line, a semicolon parts rows. In a table it parts cells.
    let separator = [',', ';']
        .into_iter()
        .find(|&c| line.contains(c) && (c == ',' || lines.len() > 1 && !lines[0].starts_with('[')));
    let cells: Vec<&str> = match separator {
        Some(separator) => line.split(separator).map(str::trim).collect(),
        None => line.split_whitespace().collect(),
    };
    let is_number = |cell: &&str| {
        let digits = cell.strip_prefix(['-', '−']).unwrap_or(cell);
        digits.starts_with(|c: char| c.is_ascii_digit())
            && digits.chars().all(|c| c.is_ascii_digit() || "./".contains(c))
    };
    (!cells.is_empty() && cells.iter().all(is_number)).then_some(cells)
}

fn integer_rows(value: &Value) -> Result<Matrix> {
    let rows = match value {
        Value::List(list)
            if list.bracket != Bracket::Round && list.items.len() == 1 && value.rows().is_none() =>
        {
            vec![&list.items[..]]
        }
        _ => value.rows().ok_or_else(|| {
            refusal(format!("expected a matrix such as [1, 2; 3, 4], but found {}", value.kind()))
        })?,
    };
    let n = rows.len();
    check_dimension(n)?;
    if let Some(i) = rows.iter().position(|row| row.len() != n) {
        let plural = |count: usize, one, many| format!("{count} {}", if count == 1 { one } else { many });
        let (height, width) = (plural(n, "row", "rows"), plural(rows[i].len(), "entry", "entries"));
        return Err(Error::Usage(format!(
            "the matrix is not square: it has {height}, and row {} has {width}",
            i + 1
        )));
    }
    let entry = |i: usize, j: usize| {
        let found = || match &rows[i][j] {
            Value::Polynomial(f) if f.parent.ring().is_polynomials() => {
                "an element of a field of positive characteristic".into()
            }
            other => match other.polynomial().ok().and_then(|f| f.rational()) {
                Some((numerator, denominator)) => format!("{numerator}/{denominator}"),
                None => other.kind().to_string(),
            },
        };
        let refusal = || {
            Error::Usage(format!(
                "the entry in row {} and column {} is {}, and no integer",
                i + 1,
                j + 1,
                found()
            ))
        };
        rows[i][j].integer().map(Scalar::from).ok_or_else(refusal)
    };
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}
