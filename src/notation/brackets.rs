//! What stands in brackets: lists, matrices in the spellings of four systems, and permutations.

use super::expression::{Expression, Form, Parser};
use super::token::Token;
use crate::error::Result;

impl Parser<'_> {
    /// The elements after `with`, or of an option. They may be written as an ideal.
    pub fn elements(&mut self) -> Result<Vec<Expression>> {
        let _ = self.eat_phrase("fractional ideal") || self.eat_phrase("ideal");
        // Julia prints the type of the entries before a list.
        let is_type = |name: &str| name.ends_with("Elem") || name.ends_with("_elem");
        self.at +=
            usize::from(matches!(self.peek(0), Token::Name(name) if is_type(name)) && self.sees(1, '['));
        if self.sees(0, '[') && self.sees(1, ']') {
            self.at += 2;
            return Ok(Vec::new());
        }
        if !self.eat('<') {
            return self.list();
        }
        let list = self.list()?;
        self.expect('>').map(|()| list)
    }

    /// One expression in round or curly brackets, or several as a tuple.
    pub fn enclosed(&mut self, open: char, close: char) -> Result<Expression> {
        let start = self.position();
        self.expect(open)?;
        let mut items = self.list()?;
        self.expect(close)?;
        Ok(if items.len() == 1 { items.remove(0) } else { self.since(start, Form::Tuple(items)) })
    }

    /// `[a, b, c]`; or a list of rows, written `[a, b; c, d]`, `[1 2; 3 4]` or `[1 2] [3 4]`.
    pub fn brackets(&mut self) -> Result<Expression> {
        let start = self.position();
        let mut rows = Vec::new();
        while let Some(more) = self.spaced_rows() {
            rows.extend(more);
        }
        if rows.is_empty() {
            self.expect('[')?;
            // Magma names the parent of the entries: [K | 1, a].
            self.at += if self.sees(1, '|') { 2 } else { 0 };
            while rows.is_empty() || self.eat(';') {
                let start = self.position();
                let items = self.list()?;
                rows.push(self.since(start, Form::List(items)));
            }
            self.expect(']')?;
        }
        Ok(self.since(start, if rows.len() == 1 { rows.remove(0).form } else { Form::List(rows) }))
    }

    /// The rows of a bracket that holds only fractions with blanks between them.
    fn spaced_rows(&mut self) -> Option<Vec<Expression>> {
        let start = self.at;
        let rows = self.try_spaced_rows().filter(|rows| rows.iter().any(|row| row.len() > 1));
        self.at = if rows.is_some() { self.at } else { start };
        let list = |row: Vec<Expression>| Expression {
            span: row[0].span.start..row[row.len() - 1].span.end,
            form: Form::List(row),
        };
        Some(rows?.into_iter().map(list).collect())
    }

    fn try_spaced_rows(&mut self) -> Option<Vec<Vec<Expression>>> {
        self.eat('[').then_some(())?;
        let mut rows = vec![vec![self.fraction()?]];
        while !self.eat(']') {
            if self.eat(';') || self.starts_line(0) {
                rows.push(Vec::new());
            } else if self.touches_previous() {
                return None;
            }
            rows.last_mut()?.push(self.fraction()?);
        }
        Some(rows)
    }

    /// A number such as -1/2, with no blank in it.
    fn fraction(&mut self) -> Option<Expression> {
        let start = self.position();
        let negative = self.eat('-');
        let mut factors = Vec::new();
        while factors.is_empty() || factors.len() == 1 && self.touches_previous() && self.eat('/') {
            let Token::Number(a) = self.peek(0).clone() else { return None };
            (self.position() == start || self.touches_previous()).then_some(())?;
            let position = self.position();
            self.at += 1;
            let value = if negative && factors.is_empty() { -&a } else { a };
            factors.push((!factors.is_empty(), self.since(position, Form::Number(value))));
        }
        Some(self.since(start, Form::Product(factors)))
    }

    /// The list of rows of `matrix(ZZ, 2, 2, [...])`, `Matrix([[...]])` or `ZZ[1 2; 3 4]`, if one comes next.
    pub fn matrix(&mut self) -> Result<Option<Expression>> {
        let start = self.position();
        if self.sees_word(0, &["ZZ", "QQ"]) && self.sees(1, '[') && !matches!(self.peek(2), Token::Name(_)) {
            self.at += 1;
            return self.brackets().map(Some);
        }
        if !self.sees_word(0, &["matrix", "Matrix"]) || !self.sees(1, '(') {
            return Ok(None);
        }
        self.at += 2;
        if self.eat_rationals() {
            self.expect(',')?;
        }
        let mut sizes = Vec::new();
        while let (Token::Number(size), true) = (self.peek(0).clone(), self.sees(1, ',')) {
            sizes.push(size);
            self.at += 2;
        }
        let list = self.brackets()?;
        self.expect(')')?;
        let Form::List(mut items) = list.form else { unreachable!("brackets hold a list") };
        let side = items.len().isqrt();
        if !matches!(items[0].form, Form::List(_)) && !sizes.is_empty() && side * side == items.len() {
            let row =
                |row: &[Expression]| Expression { form: Form::List(row.to_vec()), span: list.span.clone() };
            items = items.chunks(side).map(row).collect();
        }
        if !matches!(items[0].form, Form::List(_)) || sizes.iter().any(|size| *size != items.len().into()) {
            return Err(self.source.error(start, "expected the entries of a square matrix of this size"));
        }
        Ok(Some(self.since(start, Form::List(items))))
    }

    /// Whether a bracket with no points or several, and nothing else, comes next.
    pub fn sees_cycle(&self) -> bool {
        let is_inside = |ahead: &usize| matches!(self.peek(*ahead), Token::Number(_) | Token::Symbol(','));
        let length = (1..).take_while(is_inside).count();
        self.sees(0, '(') && self.sees(length + 1, ')') && (length == 0 || self.sees(2, ','))
    }

    pub fn cycles(&mut self) -> Result<Expression> {
        let start = self.position();
        let mut cycles = Vec::new();
        let sees_fixed_point = |parser: &Self| {
            parser.sees(0, '(') && matches!(parser.peek(1), Token::Number(_)) && parser.sees(2, ')')
        };
        while self.sees_cycle() || sees_fixed_point(self) {
            let mut cycle = Vec::new();
            self.at += 1;
            while !self.sees(0, ')') && (cycle.is_empty() || self.eat(',')) {
                let Token::Number(point) = self.peek(0) else {
                    return Err(self.missing("a point of the cycle"));
                };
                cycle.push(point.clone());
                self.at += 1;
            }
            self.expect(')')?;
            cycles.push(cycle);
        }
        Ok(self.since(start, Form::Cycles(cycles)))
    }
}
