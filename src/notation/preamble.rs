//! The parts of a pasted session that say nothing about the order: prompts and declarations.

const PROMPTS: [&str; 7] = ["sage:", "....:", "julia>", "gp >", ">>>", ">", "?"];
/// The names of Z and Q.
const GROUND_RINGS: [&str; 8] =
    ["ZZ", "QQ", "FlintZZ", "FlintQQ", "Integers()", "IntegerRing()", "Rationals()", "RationalField()"];

/// The length in bytes of the prompt with which a `line` begins.
pub fn prompt(line: &str) -> usize {
    PROMPTS.iter().find(|prompt| line.starts_with(**prompt)).map_or(0, |prompt| prompt.len())
}

/// A statement that only declares a variable over Z or Q, or loads a package.
#[derive(Default)]
pub struct Declaration {
    /// The name that it gives to the polynomial ring.
    pub ring: Option<String>,
}

/// The `statement` as a declaration, if the whole of it has the form of one.
pub fn declaration(statement: &str) -> Option<Declaration> {
    let text: String = statement.split_whitespace().collect();
    let text = text.replace(":=", "=");
    if ["usingHecke", "usingOscar"].contains(&text.as_str()) || is_variable(&text) {
        return Some(Declaration::default());
    }
    let (target, value) = text.split_once('=').filter(|(target, _)| consists_of(target, ".<>,()"))?;
    let names: Vec<&str> = target.split(|c| ".<>,()".contains(c)).filter(|name| !name.is_empty()).collect();
    let generator_of = [".gen()", ".gen(0)", ".0", ".1"].iter().find_map(|method| value.strip_suffix(method));
    let objects_of = [".objgen()", "[1]"].iter().find_map(|method| value.strip_suffix(method));
    if value.strip_prefix('\'') == Some(target) || is_variable(value) {
        return Some(Declaration::default());
    }
    if let Some(ring) = generator_of.or(value.strip_suffix("[2]")) {
        return is_polynomial_ring(ring, &names).then(Declaration::default);
    }
    let ring = names.first().filter(|first| !names[1..].contains(first)).map(|name| name.to_string());
    is_polynomial_ring(objects_of.unwrap_or(value), &names).then_some(Declaration { ring })
}

/// Whether a `text` has only the characters of names, and some `punctuation`.
fn consists_of(text: &str, punctuation: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || c == '_' || punctuation.contains(c))
}

/// Whether a `text` is a ring Z or Q, perhaps followed by names and flags.
fn is_ground_with_names(text: &str) -> bool {
    let rest = GROUND_RINGS.iter().find_map(|ring| text.strip_prefix(ring));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([',', ':']) && consists_of(rest, ",:='\""))
}

fn arguments<'a>(text: &'a str, function: &str) -> Option<&'a str> {
    text.strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')')
}

/// Whether a `text` is like `var('x')` or `polygen(QQ)`.
fn is_variable(text: &str) -> bool {
    arguments(text, "var").is_some_and(|names| consists_of(names, ",'\""))
        || arguments(text, "polygen").is_some_and(is_ground_with_names)
}

/// Whether a `text` is like `PolynomialRing(QQ)` or `ZZ['x']`. In Sage's `ZZ[I]` the name is a number, so a name
/// without quotes must be `x`, or among those that are being `declared`.
fn is_polynomial_ring(text: &str, declared: &[&str]) -> bool {
    let call = arguments(text, "PolynomialRing").or(arguments(text, "polynomial_ring"));
    let index =
        GROUND_RINGS.iter().find_map(|ring| text.strip_prefix(ring)?.strip_prefix('[')?.strip_suffix(']'));
    let is_new_name = |name: &str| {
        let is_quoted = name.starts_with(['\'', '"', ':']) && consists_of(name, "'\":");
        is_quoted || name.is_empty() || name == "x" || declared.iter().skip(1).any(|other| *other == name)
    };
    call.is_some_and(is_ground_with_names) || index.is_some_and(is_new_name)
}

/// The length in bytes of the embedding `with a = 1.41?` that Sage prints after a defining polynomial.
pub fn embedding(rest: &str) -> usize {
    let Some((name, value)) = rest.strip_prefix("with ").and_then(|rest| rest.split_once(" = ")) else {
        return 0;
    };
    let is_numeric = |word: &&str| word.chars().all(|c| c.is_ascii_digit() || ".?+-*Ie ".contains(c));
    let line = value.split(['\n', ';', ')']).next().unwrap_or_default();
    let number: usize = line.split_inclusive(' ').take_while(is_numeric).map(str::len).sum();
    if consists_of(name, "") && number > 0 { rest.len() - value.len() + number } else { 0 }
}
