//! Tokens to the tree of an expression. From the loosest binding to the tightest:
//!
//! ```text
//! order   = sum ["=" sum] {"over" sum | "with" elements}
//! sum     = product {("+" | "-") product}
//! product = factor {["*" | "/" | "//"] factor}
//! factor  = ("+" | "-" | "√") factor | chain [("^" | "!") factor]
//! chain   = atom {brackets | "." name [brackets] | "~" | "'"}
//! ```

use super::cursor::Cursor;
use super::token::{Gap, System, Token};
use super::tree::{Bracket, Form, Node, Operator};
use crate::arith::Int;
use crate::arith::decimal::integer;
use crate::error::Result;

pub fn order(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let depth = text.depth;
    let mut node = sum(text)?;
    if text.eat("=") || text.eat("==") {
        let sides = vec![node, sum(text)?];
        node = text.node(start, Form::Equation, sides);
    }
    loop {
        let (form, rest) = if text.eat_word("over") {
            (Form::Over, vec![sum(text)?])
        } else if text.eat_word("with") {
            text.eat_word("basis");
            (Form::With, elements(text)?)
        } else {
            text.depth = depth;
            return Ok(node);
        };
        text.descend()?;
        text.dialect.narrow(&[]);
        node = text.node(start, form, [node].into_iter().chain(rest).collect());
    }
}

/// The elements after `with`, or of an option. They may be written as an ideal.
pub fn elements(text: &mut Cursor) -> Result<Vec<Node>> {
    text.eat_word("ideal");
    if !text.eat("<") {
        return list(text, sum);
    }
    let items = list(text, sum)?;
    text.expect(">").map(|()| items)
}

/// Items with commas between them. A comma at the very end is left as punctuation.
pub fn list(text: &mut Cursor, item: fn(&mut Cursor) -> Result<Node>) -> Result<Vec<Node>> {
    let mut items = vec![item(text)?];
    while text.peek(1).token != Token::End && text.eat(",") {
        items.push(item(text)?);
    }
    Ok(items)
}

pub fn sum(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let mut terms = vec![product(text)?];
    while text.continues_sum() {
        terms.push(product(text)?);
    }
    Ok(text.joined(start, Form::Sum, terms))
}

fn product(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let mut operators = vec![Operator::Times];
    let mut factors = vec![factor(text)?];
    loop {
        let next = text.peek(0);
        let last = operators[operators.len() - 1];
        let operator = match next.token {
            Token::Symbol("*") => Operator::Times,
            Token::Symbol("/") => Operator::Slash,
            Token::Symbol("//") if last == Operator::Slash => return Err(text.refusal("a/b//c is ambiguous")),
            Token::Symbol("//") => Operator::DoubleSlash,
            _ if text.is_separated() || next.is_word(&["with", "over"]) => break,
            Token::Number(_) => return Err(text.missing("an operator such as ^ or * before a number")),
            Token::Symbol("(" | "{" | "[") => Operator::Juxtaposition,
            Token::Name(_) | Token::Label(_) | Token::File(_) | Token::Symbol("\\frac" | "√" | "∛" | "∜") =>
            {
                text.dialect.narrow(&[System::Hecke]);
                Operator::Juxtaposition
            }
            _ => break,
        };
        if !text.eat_if(operator != Operator::Juxtaposition) && last.divides() {
            return Err(text.refusal("a/bc is ambiguous; write a/b*c or a/(b*c)"));
        }
        operators.push(operator);
        factors.push(factor(text)?);
    }
    Ok(text.joined(start, Form::Product(operators), factors))
}

fn inner_factor(text: &mut Cursor) -> Result<Node> {
    text.nested(text.separator, factor)
}

fn factor(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    if text.eat("+") {
        return inner_factor(text);
    }
    if text.eat("-") {
        let inner = inner_factor(text)?;
        return Ok(text.node(start, Form::Negation, vec![inner]));
    }
    if let Some(degree) = ["√", "∛", "∜"].iter().position(|sign| text.eat(sign)) {
        let mut degree = text.node(start, Form::Number((degree + 2).into()), Vec::new());
        if degree.form == Form::Number(2.into()) && text.eat("[") {
            degree = text.nested(None, sum)?;
            text.expect("]")?;
        }
        let parts = vec![inner_factor(text)?, degree];
        return Ok(text.node(start, Form::Root, parts));
    }
    let left = chain(text)?;
    let form = match text.peek(0).token {
        Token::Symbol("!") => Form::Coercion,
        Token::Symbol("^") => Form::Power,
        _ => return Ok(left),
    };
    text.at += 1;
    // In "x^ + 1" the exponent is lost, and the sign is not its own.
    let is_lost = match text.peek(0).token {
        Token::Symbol("+" | "-") => text.peek(1).span.start > text.peek(0).span.end,
        Token::Symbol(symbol) => !["(", "{", "[", "\\frac"].contains(&symbol),
        _ => text.is_at_end(),
    };
    if is_lost {
        let cause =
            if form == Form::Power { "the exponent after '^' is missing" } else { "unknown operator '!'" };
        return Err(text.refusal(cause));
    }
    let parts = vec![left, inner_factor(text)?];
    Ok(text.node(start, form, parts))
}

/// An atom and what is applied to it. Brackets after a number or another bracket are left to `product`.
fn chain(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let mut links = vec![atom(text)?];
    let is_name = links[0].name().is_some();
    if is_name
        && ["+", "-"].iter().any(|sign| text.peek(0).is(sign) && text.peek(1).is(sign))
        && text.peek(2).is_among(&["+", "-"])
    {
        return Err(text.refusal("in GP this changes the name before it; write out the assignment"));
    }
    while !text.is_separated() {
        let position = text.position();
        let takes_brackets = is_name || links.len() > 1;
        links.push(match text.peek(0).token {
            Token::Symbol("(" | "{" | "<") if takes_brackets => arguments(text)?,
            Token::Symbol("[") if takes_brackets => square_brackets(text)?,
            Token::Symbol(mark @ ("~" | "'")) => {
                text.at += 1;
                text.node(position, Form::Transpose(mark), Vec::new())
            }
            Token::Symbol(".") if matches!(text.peek(1).token, Token::Name(_)) => {
                text.at += 1;
                let name = text.eat_name().unwrap_or_default();
                let has_arguments = text.peek(0).is("(") && !text.is_separated();
                let children = if has_arguments { arguments(text)?.children } else { Vec::new() };
                text.node(position, Form::Method(name), children)
            }
            _ => break,
        });
    }
    Ok(text.joined(start, Form::Chain, links))
}

fn atom(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let form = match text.peek(0).token.clone() {
        Token::Symbol("(") if cycle(text, false).is_some() => {
            let mut cycles = Vec::new();
            while let Some(points) = cycle(text, true) {
                text.at += 2 * points.len().max(1) + usize::from(!points.is_empty());
                cycles.push(points);
            }
            return Ok(text.node(start, Form::Cycles(cycles), Vec::new()));
        }
        Token::Symbol("(" | "{") => return arguments(text),
        Token::Symbol("[") => return square_brackets(text),
        Token::Symbol("\\frac") if text.peek(1).is("{") => {
            text.at += 1;
            let parts = vec![
                arguments(text)?,
                if text.peek(0).is("{") { arguments(text)? } else { Err(text.missing("'{'"))? },
            ];
            let quotient = text.node(start, Form::Product(vec![Operator::Times, Operator::Slash]), parts);
            return Ok(text.node(start, Form::Brackets(Bracket::Round), vec![quotient]));
        }
        Token::Symbol(":")
            if matches!(text.peek(1).token, Token::Name(_)) && text.peek(1).gap == Gap::None =>
        {
            text.at += 1;
            let name = text.eat_name().unwrap_or_default();
            return Ok(text.node(start, Form::Quoted(name), Vec::new()));
        }
        Token::Decimal(digits) => {
            let places = digits.split_once('.').map_or(0, |(_, places)| places.len());
            let numerator = integer(&digits.replace('.', ""))?.to_big();
            let exact = num_rational::BigRational::new(numerator, Int::from(10).pow(places).to_big());
            return Err(text.refusal(format!("a decimal is not exact; write {exact}")));
        }
        Token::Number(value) => Form::Number(value),
        Token::Name(name) if !text.peek(0).is_word(&["with", "over"]) => Form::Name(name),
        Token::Quoted(name) => Form::Quoted(name),
        Token::File(path) => Form::File(path),
        Token::Label(label) => Form::Label(label),
        _ => return Err(text.missing("a number, a name or a bracket")),
    };
    text.at += 1;
    Ok(text.node(start, form, Vec::new()))
}

/// The points of the cycle that comes next. One such as `(3)` is a number, unless it `may_be_fixed` point.
fn cycle(text: &Cursor, may_be_fixed: bool) -> Option<Vec<Int>> {
    let mut points = Vec::new();
    text.peek(0).is("(").then_some(())?;
    let mut is_closed = text.peek(1).is(")");
    while !is_closed {
        let Token::Number(point) = &text.peek(2 * points.len() + 1).token else { return None };
        points.push(point.clone());
        is_closed = text.peek(2 * points.len()).is(")");
        (is_closed || text.peek(2 * points.len()).is(",")).then_some(())?;
    }
    (may_be_fixed || points.len() != 1).then_some(points)
}

/// What stands in round, curly or angle brackets. Options may follow `;` or `:`, and Magma has `|` after a parent.
fn arguments(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let pairs = [("(", ")"), ("{", "}"), ("<", ">")];
    let close = pairs.iter().find(|pair| text.eat(pair.0)).map_or(")", |pair| pair.1);
    let mut items = Vec::new();
    let mut goes_on = !text.peek(0).is(close);
    while goes_on {
        let position = text.position();
        let is_option = matches!(text.peek(0).token, Token::Name(_)) && text.peek(1).is_among(&["=", ":="]);
        items.push(if is_option {
            let name = text.eat_name().unwrap_or_default();
            text.at += 1;
            let value = text.nested(None, order)?;
            text.node(position, Form::Option(name), vec![value])
        } else {
            text.nested(None, order)?
        });
        goes_on = text.eat(",")
            || text.peek(2).is_among(&["=", ":="]) && (text.eat(";") || text.eat(":"))
            || close == ">" && items.len() == 1 && text.eat("|");
    }
    text.expect(close)?;
    Ok(text.node(start, Form::Brackets(Bracket::Round), items))
}

/// `[a, b, c]` or `[K | a, b]`; or a matrix, written `[a, b; c, d]`, `[1 2; 3 4]` or `[1 2] [3 4]`.
fn square_brackets(text: &mut Cursor) -> Result<Node> {
    let start = text.position();
    let mut rows: Vec<Node> = Vec::new();
    while text.peek(0).is("[") && is_spaced(text) && rows.first().is_none_or(|row| row.children.len() > 1) {
        rows.extend(text.nested(Some(Gap::Blank), rows_in_brackets)?);
    }
    if rows.is_empty() {
        rows = text.nested(None, rows_in_brackets)?;
    } else if rows[0].children.len() > 1 {
        text.dialect.narrow(&[System::Hecke]);
    }
    Ok(text.joined(start, Form::Brackets(Bracket::Rows), rows))
}

/// Whether blanks separate the entries in the next bracket: it has no comma, and no name or several rows.
fn is_spaced(text: &Cursor) -> bool {
    let mut depth = 1;
    let mut has_name = false;
    let mut has_rows = false;
    for next in &text.tokens[text.at + 1..] {
        depth += next.nesting();
        if depth == 0 || depth == 1 && next.is_among(&[",", "|"]) {
            return depth == 0 && (has_rows || !has_name);
        }
        has_name |= matches!(next.token, Token::Name(_));
        has_rows |= depth == 1 && next.is(";");
    }
    false
}

fn rows_in_brackets(text: &mut Cursor) -> Result<Vec<Node>> {
    let start = text.position();
    text.expect("[")?;
    let mut rows = vec![Vec::new()];
    let mut parent = None;
    let mut goes_on = !text.peek(0).is("]");
    while goes_on {
        let item = order(text)?;
        if parent.is_none() && rows[0].is_empty() && text.eat("|") {
            parent = Some(item);
            continue;
        }
        rows.last_mut().expect("there is a row").push(item);
        let is_spaced = text.is_separated() && !text.peek(0).is("]");
        let ends_row = text.eat(";") || is_spaced && text.peek(0).gap == Gap::Line;
        rows.extend(ends_row.then(Vec::new));
        goes_on = ends_row || is_spaced || text.eat(",");
    }
    text.expect("]")?;
    let row = |items| {
        let list = text.node(start, Form::Brackets(Bracket::Square), items);
        text.joined(start, Form::Universe, parent.iter().cloned().chain([list]).collect())
    };
    Ok(rows.into_iter().map(row).collect())
}
