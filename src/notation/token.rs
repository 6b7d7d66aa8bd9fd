//! Text to tokens, in the spellings of PARI/GP, Magma, Sage, Julia, LaTeX and typeset pages.

use crate::arith::Int;
use crate::arith::decimal::integer;
use crate::error::{Error, Result};
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Int),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] { } , ; =`.
    Symbol(char),
    /// LaTeX's `\frac`.
    Fraction,
    /// The path after `@`.
    File(String),
    /// An isogeny class label.
    Label(String),
    End,
}

/// Positions of characters in a text.
pub type Span = Range<usize>;

/// A text that is being read.
pub struct Source<'a>(pub &'a str);

impl Source<'_> {
    pub fn error(&self, position: usize, message: impl Into<String>) -> Error {
        Error::Syntax { message: message.into(), text: self.0.into(), position: position + 1 }
    }

    pub fn excerpt(&self, span: &Span) -> String {
        self.0.chars().skip(span.start).take(span.len()).collect()
    }

    /// The tokens, ending with `End`.
    pub fn tokens(&self) -> Result<Vec<(Token, Span)>> {
        let raw: Vec<char> = self.0.chars().collect();
        let chars = raw.iter().map(|&c| plain(c)).collect();
        let mut lexer = Lexer { source: self, raw, chars, at: preamble(self.0), tokens: Vec::new() };
        while lexer.at < lexer.chars.len() {
            let start = lexer.at;
            let found = lexer.read()?;
            lexer.tokens.extend(found.into_iter().map(|token| (token, start..lexer.at)));
        }
        lexer.tokens.push((Token::End, lexer.at..lexer.at));
        Ok(lexer.tokens)
    }
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The ASCII character, or the upright letter, that a typeset one stands for.
fn plain(c: char) -> char {
    match c {
        _ if c.is_ascii() || SUPERSCRIPTS.contains(c) || SUBSCRIPTS.contains(c) => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '•' => '*',
        '∕' | '⁄' | '÷' => '/',
        'ˆ' | '∧' => '^',
        '≔' => '=',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '‘' | '’' | '“' | '”' => ' ',
        _ => compatible(c),
    }
}

fn compatible(c: char) -> char {
    let mut forms = std::iter::once(c).nfkc();
    forms.next().filter(|_| forms.next().is_none()).unwrap_or(c)
}

/// The number of characters in a prompt, and in a declaration of a polynomial ring over Z or Q.
fn preamble(text: &str) -> usize {
    let mut rest = text.trim_start();
    rest = ["sage:", "julia>", "gp >", ">>>", ">", "?"]
        .iter()
        .find_map(|prompt| rest.strip_prefix(prompt))
        .unwrap_or(rest);
    if let Some((first, others)) = rest.split_once(';').filter(|(_, others)| !others.trim().is_empty()) {
        let declares = ["PolynomialRing(", "polynomial_ring(", "polygen(", "ZZ[", "QQ["]
            .iter()
            .any(|word| first.contains(word));
        let rings = ["(Integers())", "(Rationals())", "(IntegerRing())", "(RationalField())", "ZZ", "QQ"];
        if declares && rings.iter().any(|ring| first.contains(ring)) {
            rest = others;
        }
    }
    text[..text.len() - rest.len()].chars().count()
}

struct Lexer<'a> {
    source: &'a Source<'a>,
    raw: Vec<char>,
    chars: Vec<char>,
    at: usize,
    tokens: Vec<(Token, Span)>,
}

impl Lexer<'_> {
    fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).copied().unwrap_or('\0')
    }

    fn eat(&mut self, text: &str) -> bool {
        let matches = text.chars().enumerate().all(|(i, c)| self.peek(i) == c);
        self.at += if matches { text.len() } else { 0 };
        matches
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let run: String = self.chars[self.at..].iter().take_while(|&&c| wanted(c)).collect();
        self.at += run.chars().count();
        run
    }

    fn read(&mut self) -> Result<Vec<Token>> {
        let (start, c) = (self.at, self.peek(0));
        let token = match c {
            '0'..='9' => self.number()?,
            '@' => self.file(),
            '\\' => return self.command(),
            _ if SUPERSCRIPTS.contains(c) => return self.superscript(),
            _ if c.is_alphabetic() || c == '_' => Token::Name(self.name()),
            '$' if self.eat("$.1") => Token::Name("$.1".into()),
            '%' if self.tokens.is_empty() && self.eat("%") => {
                Token::Name(format!("%{}", self.take(|c| c.is_ascii_digit())))
            }
            '*' if self.eat("**") => Token::Symbol('^'),
            '/' if self.eat("//") => Token::Symbol('/'),
            ':' | '=' if self.eat(":=") || self.eat("==") => Token::Symbol('='),
            _ => {
                self.at += 1;
                let is_last =
                    || self.chars[self.at..].iter().all(|c| c.is_whitespace() || "$\\])".contains(*c));
                match c {
                    '.' if is_last() => return Ok(Vec::new()),
                    _ if "+-*/^()[]{},;=".contains(c) => Token::Symbol(c),
                    _ if c.is_whitespace() || "$~&'\"`".contains(c) => return Ok(Vec::new()),
                    _ => {
                        return Err(self
                            .source
                            .error(start, format!("unexpected character {:?}", self.raw[start])));
                    }
                }
            }
        };
        Ok(vec![token])
    }

    fn number(&mut self) -> Result<Token> {
        let (start, whole) = (self.at, self.take(|c| c.is_ascii_digit()));
        if self.peek(0) != '.' || !self.peek(1).is_ascii_digit() {
            return Ok(Token::Number(integer(&whole)?));
        }
        self.at += 1;
        let part = self.take(|c| c.is_ascii_digit());
        if self.peek(1).is_ascii_alphabetic() && self.eat(".") {
            return Ok(Token::Label(format!(
                "{whole}.{part}.{}",
                self.take(|c| c.is_alphanumeric() || c == '_')
            )));
        }
        let exact = num_rational::BigRational::new(
            integer(&(whole + &part))?.to_big(),
            Int::from(10).pow(part.len()).to_big(),
        );
        Err(self.source.error(start, format!("a decimal is not exact; write {exact}")))
    }

    fn superscript(&mut self) -> Result<Vec<Token>> {
        let (start, text) = (self.at, self.take(|c| SUPERSCRIPTS.contains(c)));
        let digits: String = text.strip_prefix('⁻').unwrap_or(&text).chars().map(compatible).collect();
        if digits.is_empty() || !digits.is_ascii() {
            return Err(self.source.error(start, "this exponent is not an integer"));
        }
        let sign = if text.starts_with('⁻') { '-' } else { '+' };
        Ok(vec![Token::Symbol('^'), Token::Symbol(sign), Token::Number(integer(&digits)?)])
    }

    /// A name, in which `x_1`, `x_{1}` and `x₁` are the same.
    fn name(&mut self) -> String {
        let mut name = self.take(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        if name.ends_with('_') && self.eat("{") {
            name += &self.take(char::is_alphanumeric);
            self.eat("}");
        } else if SUBSCRIPTS.contains(self.peek(0)) {
            name.extend(
                ['_'].into_iter().chain(self.take(|c| SUBSCRIPTS.contains(c)).chars().map(compatible)),
            );
        }
        name
    }

    /// A path, which ends at the next `with` or `over` or at a bracket that it did not open.
    fn file(&mut self) -> Token {
        let (mut path, mut depth) = (String::new(), 0);
        self.at += 1;
        while let Some(&c) = self.raw.get(self.at) {
            let ahead: String = self.raw[self.at..].iter().take(6).collect();
            depth += i32::from(c == '(') - i32::from(c == ')');
            if depth < 0 || ahead == " with " || ahead == " over " {
                break;
            }
            path.push(c);
            self.at += 1;
        }
        Token::File(path.trim().into())
    }

    /// A command of LaTeX.
    fn command(&mut self) -> Result<Vec<Token>> {
        let start = self.at;
        self.at += 1;
        let word = self.take(|c| c.is_ascii_alphabetic());
        Ok(match word.as_str() {
            "" if ",;:!\\()[]".contains(self.peek(0)) || self.peek(0).is_whitespace() => {
                self.at += 1;
                Vec::new()
            }
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad"
            | "displaystyle" => Vec::new(),
            "cdot" | "times" => vec![Token::Symbol('*')],
            "frac" | "tfrac" | "dfrac" => vec![Token::Fraction],
            "mathbb" | "mathbf" | "mathrm" | "mathit" | "operatorname" => {
                self.take(|c| c == ' ' || c == '{');
                let name = self.take(char::is_alphanumeric);
                self.eat("}");
                vec![Token::Name(name)]
            }
            _ if word == "Z"
                || word == "Q"
                || GREEK
                    .split(' ')
                    .any(|letter| letter.eq_ignore_ascii_case(word.trim_start_matches("var"))) =>
            {
                vec![Token::Name(word + &self.name_suffix())]
            }
            _ => return Err(self.source.error(start, format!("unknown command \\{word}"))),
        })
    }

    fn name_suffix(&mut self) -> String {
        if self.peek(0) == '_' { self.name() } else { String::new() }
    }
}

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega";
