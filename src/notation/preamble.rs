//! The parts of a pasted session that say nothing about the order: prompts and declarations.

const PROMPTS: [&str; 7] = ["sage:", "....:", "julia>", "gp >", ">>>", ">", "?"];

/// The length in bytes of the prompt with which a `line` begins.
pub fn prompt(line: &str) -> usize {
    PROMPTS.iter().find(|prompt| line.starts_with(**prompt)).map_or(0, |prompt| prompt.len())
}

/// Whether a `statement` only declares a variable over Z or Q, or loads a package.
pub fn is_declaration(statement: &str) -> bool {
    let text: String = statement.split_whitespace().collect();
    let contains = |words: &[&str]| words.iter().any(|word| text.contains(word));
    let declares = contains(&["PolynomialRing(", "polynomial_ring(", "polygen(", "ZZ[", "QQ["])
        && contains(&["(Integers()", "(Rationals()", "(IntegerRing()", "(RationalField()", "ZZ", "QQ"]);
    let says_more = contains(&["^", "**", "/", "([", "ring(ZZ[", "ring(QQ[", "NumberField", "number_field"]);
    let is_variable = match text.split_once('=') {
        Some((name, value)) => value.strip_prefix('\'') == Some(name) || value.starts_with("var("),
        None => text.starts_with("var("),
    };
    (declares || is_variable) && !says_more || ["usingHecke", "usingOscar"].contains(&text.as_str())
}

/// The length in bytes of the embedding `with a = 1.41?` that Sage prints after a defining polynomial.
pub fn embedding(rest: &str) -> usize {
    match rest.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        ["with", _, "="] => rest[1..].find(" with ").map_or(rest.len(), |end| end + 1),
        _ => 0,
    }
}
