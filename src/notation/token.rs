//! Text to tokens, in the spellings of PARI/GP, Magma, Sage, Julia, LaTeX and typeset pages.

use super::marks::{self, Before, Quotes};
use super::preamble;
use crate::arith::Int;
use crate::arith::decimal::integer;
use crate::error::{Error, Result, shown};
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Int),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] { } < > , ; = . : | !`.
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
pub struct Source<'a> {
    text: &'a str,
    characters: Vec<char>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        Source { text, characters: text.chars().collect() }
    }

    /// Whether a bracket opens at this `position`, or after blanks.
    pub fn opens_bracket_at(&self, position: usize) -> bool {
        let mut rest =
            self.characters[position..].iter().map(|&c| plain(c)).skip_while(|c| c.is_whitespace());
        match rest.next() {
            Some('\\') => rest.take(3).eq("lef".chars()),
            next => matches!(next, Some('(' | '{' | '[')),
        }
    }

    /// Whether the text assigns as only Magma does.
    pub fn is_magma(&self) -> bool {
        self.text.contains(":=") || self.text.contains('≔')
    }

    pub fn error(&self, position: usize, message: impl Into<String>) -> Error {
        Error::Syntax { message: message.into(), text: self.text.into(), position: position + 1 }
    }

    pub fn excerpt(&self, span: &Span) -> String {
        self.characters[span.clone()].iter().collect()
    }

    /// The tokens, ending with `End`.
    pub fn tokens(&self) -> Result<Vec<Lexeme>> {
        let raw = &self.characters;
        let chars = raw.iter().map(|&c| plain(c)).collect();
        let mut lexer = Lexer {
            source: self,
            raw,
            chars,
            at: 0,
            tokens: Vec::new(),
            quotes: Quotes::default(),
            is_latex: marks::is_latex(self.text),
            rings: Vec::new(),
        };
        let mut starts_line = true;
        let mut has_polynomial = false;
        while lexer.at < lexer.chars.len() {
            let last = lexer.tokens.last().map(|lexeme| &lexeme.token);
            let starts_statement = starts_line || last == Some(&Token::Symbol(';'));
            if !lexer.peek(0).is_whitespace() && lexer.skip_preamble(starts_statement, has_polynomial) {
                continue;
            }
            let start = lexer.at;
            starts_line |= lexer.peek(0) == '\n';
            for token in lexer.read()? {
                has_polynomial |= matches!(&token, Token::Name(name) if name == "defining");
                lexer.tokens.push(Lexeme { token, span: start..lexer.at, starts_line });
                starts_line = false;
            }
        }
        if let Some(position) = lexer.quotes.unclosed(&lexer.chars) {
            return Err(self.error(position, format!("this {} is not closed", shown(raw[position]))));
        }
        lexer.tokens.push(Lexeme { token: Token::End, span: lexer.at..lexer.at, starts_line });
        Ok(lexer.tokens)
    }
}

/// A token in its place.
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
    pub starts_line: bool,
}

/// Declarations and embeddings are looked for in so many characters.
const LOOKAHEAD: usize = 256;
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
        '⟨' => '<',
        '⟩' => '>',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        _ => compatible(c),
    }
}

fn compatible(c: char) -> char {
    let mut forms = std::iter::once(c).nfkc();
    forms.next().filter(|_| forms.next().is_none()).unwrap_or(c)
}

struct Lexer<'a> {
    source: &'a Source<'a>,
    raw: &'a [char],
    chars: Vec<char>,
    at: usize,
    tokens: Vec<Lexeme>,
    quotes: Quotes,
    is_latex: bool,
    /// The names that declarations have given to polynomial rings.
    rings: Vec<String>,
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

    /// Passes over a prompt, a declaration with more after it, or the embedding of a number field.
    fn skip_preamble(&mut self, starts_statement: bool, has_polynomial: bool) -> bool {
        let may_embed = has_polynomial && self.peek(0) == 'w';
        if !starts_statement && !may_embed {
            return false;
        }
        let rest: String = self.chars[self.at..].iter().take(LOOKAHEAD).collect();
        let length = match rest.split_once([';', '\n']) {
            _ if !starts_statement => preamble::embedding(&rest),
            _ if preamble::prompt(&rest) > 0 => preamble::prompt(&rest),
            Some((first, others)) if !others.trim().is_empty() => match preamble::declaration(first) {
                Some(declaration) => {
                    self.rings.extend(declaration.ring);
                    first.len() + usize::from(rest[first.len()..].starts_with(';'))
                }
                None => 0,
            },
            _ => 0,
        };
        self.at += rest[..length].chars().count();
        length > 0
    }

    fn read(&mut self) -> Result<Vec<Token>> {
        let start = self.at;
        let c = self.peek(0);
        let token = match c {
            '0'..='9' => self.number()?,
            '@' => self.file(),
            '\\' => return self.command(),
            _ if SUPERSCRIPTS.contains(c) => return self.superscript(),
            _ if c.is_alphabetic() || c == '_' => Token::Name(self.free_name()?),
            '$' if self.peek(2).is_ascii_digit() && self.eat("$.") => {
                Token::Name(format!("$.{}", self.take(|c| c.is_ascii_digit())))
            }
            '%' if self.tokens.is_empty() && self.eat("%") => {
                Token::Name(format!("%{}", self.take(|c| c.is_ascii_digit())))
            }
            '*' if self.eat("**") => Token::Symbol('^'),
            '/' if self.peek(1) == '/' && self.source.is_magma() => {
                return Err(self.source.error(start, "in Magma this begins a comment; leave that out"));
            }
            '/' if self.eat("//") => Token::Symbol('/'),
            ':' | '=' if self.eat(":=") || self.eat("==") => Token::Symbol('='),
            _ => {
                self.at += 1;
                let is_last =
                    || self.chars[self.at..].iter().all(|c| c.is_whitespace() || "$\\])".contains(*c));
                match c {
                    '.' if is_last() => return Ok(Vec::new()),
                    _ if "+-*/^()[]{}<>,;=.:|!".contains(c) => Token::Symbol(c),
                    _ if c.is_whitespace() || self.passes_over(start) => return Ok(Vec::new()),
                    _ => return Err(self.unexpected(start)),
                }
            }
        };
        Ok(vec![token])
    }

    fn unexpected(&self, position: usize) -> Error {
        let advice = match self.chars[position] {
            '~' => "; write out the transpose, or write 1/a for an inverse",
            '\'' => "; write out the transpose or the derivative",
            _ => "",
        };
        self.source.error(position, format!("unexpected character {}{advice}", shown(self.raw[position])))
    }

    /// Whether the character at this `position` is a quote or a mark of LaTeX, with no meaning where it stands.
    fn passes_over(&mut self, position: usize) -> bool {
        let mark = self.chars[position];
        let last = self.tokens.last().map(|lexeme| &lexeme.token);
        let follows_blank =
            self.chars[..position].iter().rfind(|c| **c != mark).is_none_or(|c| c.is_whitespace());
        let before = match last {
            // Punctuation may end a formula, and a formula may follow a word or another one.
            Some(Token::Symbol(',' | ';' | '.'))
                if !follows_blank && mark != '\'' && self.quotes.is_open(mark) =>
            {
                Before::Operand
            }
            None | Some(Token::Symbol('(' | '[' | ',' | ';' | '=')) => Before::Opening,
            Some(Token::Symbol(symbol)) if !")]}>".contains(*symbol) => Before::Operator,
            Some(Token::Name(word)) if ["with", "over"].contains(&word.as_str()) => Before::Opening,
            Some(_) if mark == '$' && follows_blank && !self.quotes.is_open(mark) => Before::Opening,
            Some(_) => Before::Operand,
        };
        match mark {
            '\'' | '"' | '`' | '$' => self.quotes.accept(&self.chars, position, before),
            '~' => self.is_latex && last != Some(&Token::Symbol(']')),
            '&' => self.is_latex,
            _ => false,
        }
    }

    /// A name. That of a declared ring is refused where it would pass for a variable.
    fn free_name(&mut self) -> Result<String> {
        let start = self.at;
        let name = self.name();
        if !self.rings.contains(&name) {
            return Ok(name);
        }
        let rest: String = self.chars[self.at..].iter().filter(|c| !c.is_whitespace()).take(2).collect();
        if rest.starts_with(['=', '<']) || rest == ":=" || rest == ".<" {
            self.rings.retain(|ring| *ring != name);
        } else if !rest.starts_with(['!', '|', ',']) {
            return Err(self
                .source
                .error(start, format!("{name} is a polynomial ring, which cannot stand here")));
        }
        Ok(name)
    }

    fn number(&mut self) -> Result<Token> {
        let start = self.at;
        let whole = self.take(|c| c.is_ascii_digit());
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
        if self.peek(0) == '.' && self.peek(1).is_ascii_digit() {
            let rest = self.take(|c| c == '.' || c.is_ascii_alphanumeric());
            let message = match rest.matches('.').count() {
                2 => {
                    "is the label of a number field, which does not spell out the field; give its polynomial"
                }
                _ => "is no number, and no isogeny class label such as 2.9.aj_bl",
            };
            return Err(self.source.error(start, format!("{whole}.{part}{rest} {message}")));
        }
        let exact = num_rational::BigRational::new(
            integer(&(whole + &part))?.to_big(),
            Int::from(10).pow(part.len()).to_big(),
        );
        Err(self.source.error(start, format!("a decimal is not exact; write {exact}")))
    }

    fn superscript(&mut self) -> Result<Vec<Token>> {
        let start = self.at;
        let text = self.take(|c| SUPERSCRIPTS.contains(c));
        let digits: String = text.strip_prefix('⁻').unwrap_or(&text).chars().map(compatible).collect();
        if digits.is_empty() || !digits.is_ascii() {
            return Err(self.source.error(start, "this exponent is not an integer"));
        }
        let sign = if text.starts_with('⁻') { '-' } else { '+' };
        Ok(vec![Token::Symbol('^'), Token::Symbol(sign), Token::Number(integer(&digits)?)])
    }

    /// A name, in which `x_1`, `x_{1}` and `x₁` are the same; or Magma's `K.1`.
    fn name(&mut self) -> String {
        let mut name = self.take(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        if name.ends_with('_') && self.eat("{") {
            name += &self.take(char::is_alphanumeric);
            self.eat("}");
        } else if self.peek(1).is_ascii_digit() && self.eat(".") {
            name += &format!(".{}", self.take(|c| c.is_ascii_digit()));
        } else if SUBSCRIPTS.contains(self.peek(0)) {
            name.extend(
                ['_'].into_iter().chain(self.take(|c| SUBSCRIPTS.contains(c)).chars().map(compatible)),
            );
        }
        name
    }

    /// A path, which ends at the next `with` or `over` or at a bracket that it did not open.
    fn file(&mut self) -> Token {
        let mut path = String::new();
        let mut depth = 0;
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
        let ends_line =
            self.chars[self.at..].iter().find(|c| !"\\ \r".contains(**c)).is_none_or(|c| *c == '\n');
        Ok(match word.as_str() {
            // In GP one backslash divides, and two begin a comment.
            "" if !self.is_latex && !ends_line => return Err(self.unexpected(start)),
            "" if "{}".contains(self.peek(0)) => Vec::new(),
            "" if ",;:!\\()[]".contains(self.peek(0)) || self.peek(0).is_whitespace() => {
                self.at += 1;
                Vec::new()
            }
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad"
            | "displaystyle" => Vec::new(),
            "langle" => vec![Token::Symbol('<')],
            "rangle" => vec![Token::Symbol('>')],
            "cdot" | "times" => vec![Token::Symbol('*')],
            "frac" | "tfrac" | "dfrac" => vec![Token::Fraction],
            "mathbb" | "mathbf" | "mathrm" | "mathit" | "operatorname" => {
                self.take(|c| c == ' ' || c == '{');
                let name = self.take(char::is_alphanumeric);
                self.eat("}");
                vec![Token::Name(name + &self.name_suffix())]
            }
            _ if word == "Z" || word == "Q" || is_greek(&word) => {
                vec![Token::Name(word + &self.name_suffix())]
            }
            _ => return Err(self.source.error(start, format!("unknown command \\{word}"))),
        })
    }

    fn name_suffix(&mut self) -> String {
        if self.peek(0) == '_' { self.name() } else { String::new() }
    }
}

/// Whether a `word` spells a Greek letter.
pub fn is_greek(word: &str) -> bool {
    GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(word.trim_start_matches("var")))
}

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega";
