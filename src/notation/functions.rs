//! The table of functions. A name or a signature that is not in it is refused.

use super::ambient::as_base;
use super::builders::{self, Arguments};
use super::context::Context;
use super::conversions::{field_of, is_ring, over, renamed};
use super::syntax::{Bracket, System, refusal};
use super::value::Value;
use crate::arith::Int;
use crate::error::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

struct Function {
    /// Ours, and those in GP, Magma, Sage and Hecke, with `|` between the systems. A method `a.f(b)` is `f(a, b)`.
    names: &'static str,
    /// The types of the arguments; see `has_type`. One with `?` may be left out, and one with `*` may repeat.
    signature: &'static str,
    build: fn(&mut Context, &Arguments) -> Result<Value>,
}

const fn row(
    signature: &'static str,
    build: fn(&mut Context, &Arguments) -> Result<Value>,
    names: &'static str,
) -> Function {
    Function { names, signature, build }
}

/// An algebra that a row builds lies over its `ring`, and its generators get the `name`s.
#[rustfmt::skip]
const FUNCTIONS: &[Function] = &[
    row("order", builders::maximal,
        "maximal | nfbasis zk | MaximalOrder MaximalOrderFinite RingOfIntegers Integers \
         | maximal_order ring_of_integers | maximal_order ring_of_integers MaximalOrder"),
    row("order", builders::weil, "weil | | | |"),
    row("ring? number number? name*", builders::quaternion,
        "quaternion | | QuaternionAlgebra | QuaternionAlgebra | quaternion_algebra"),
    row("ring? integer", builders::matrices, "matrices | | MatrixAlgebra MatrixRing | MatrixSpace | matrix_algebra"),
    row("group group*", builders::group, "group | | | |"),
    row("list list*", builders::ring, "ring | | | |"),
    row("order order*", builders::product, "product | | | |"),
    row("fields", builders::product_of_fields, "| | EtaleAlgebra | |"),
    row("order integer?", builders::number_field, "| nfinit bnfinit | | |"),
    row("order name?", builders::number_field,
        "| | NumberField EtaleAlgebra FunctionField | NumberField | number_field NumberField function_field"),
    row("ring order name?", builders::number_field, "| | ext | extension |"),
    row("number name?", builders::quadratic_field, "| | QuadraticField | QuadraticField | quadratic_field"),
    row("integer name?", builders::cyclotomic_field, "| | CyclotomicField | CyclotomicField | cyclotomic_field CyclotomicField"),
    row("order name?", builders::equation_order,
        "| | EquationOrder EquationOrderFinite | EquationOrder equation_order | equation_order EquationOrder"),
    row("order element element*", builders::generated, "| | Order QuaternionOrder | order quaternion_order | order Order"),
    row("order integer", builders::order_of_conductor, "| | | order_of_conductor |"),
    row("parent number name?", builders::quotient, "| | quo | quotient quo |"),
    row("integer number?", builders::cyclotomic, "| polcyclo | CyclotomicPolynomial | cyclotomic_polynomial | cyclotomic"),
    row("integer number?", builders::quadratic, "| quadpoly | | |"),
    row("list name?", builders::descending, "| Pol | | |"),
    row("ring? list name?", builders::ascending, "| Polrev | Polynomial | | polynomial"),
    row("number number", builders::class, "| Mod | | Mod |"),
    row("number", builders::square_root, "| sqrt | Sqrt | sqrt | sqrt"),
    row("ring? integer? integer? list", builders::matrix, "| | Matrix | matrix Matrix | matrix"),
    row("list", builders::transpose, "| mattranspose | Transpose | transpose T | transpose"),
    row("", builders::integers, "| | Integers IntegerRing | Integers IntegerRing |"),
    row("", builders::rationals, "| | Rationals RationalField | Rationals RationalField |"),
    row("integer integer? name? number? name?", builders::constants,
        "| | GF FiniteField | GF FiniteField | GF FiniteField finite_field"),
    row("ring name?", builders::polynomial_ring,
        "| | PolynomialRing FunctionField RationalFunctionField | PolynomialRing FunctionField \
         | polynomial_ring PolynomialRing rational_function_field"),
    row("parent", builders::fractions, "| | FieldOfFractions | Frac fraction_field | fraction_field"),
    row("ring name?", builders::polygen, "| | | polygen |"),
    row("name name*", builders::variables, "| | | var |"),
    row("parent integer?", builders::generator, "| | PrimitiveElement | gen | gen"),
    row("parent", builders::generators, "| | | gens |"),
    row("parent", builders::itself, "| | | objgen |"),
    // These check what a printed sentence says twice.
    row("order order", builders::same_order, "same_order | | | |"),
    row("order integer", builders::of_degree, "of_degree | | | |"),
];

fn has_type(context: &Context, value: &Value, kind: &str) -> bool {
    let is_order = |value: &Value| matches!(value, Value::Order(_));
    match kind {
        "integer" => value.integer().is_some(),
        "number" => matches!(value, Value::Polynomial(_)),
        "name" => value.variable().is_some(),
        "list" => matches!(value, Value::List(list) if list.bracket != Bracket::Round),
        "fields" => value.items().is_some_and(|items| !items.is_empty() && items.iter().all(is_order)),
        "ring" | "parent" => is_ring(context, value),
        "order" => {
            is_order(value)
                || matches!(value, Value::List(_))
                || matches!(value, Value::Polynomial(f) if f.rational().is_none())
        }
        // The builder examines a group and elements.
        _ => true,
    }
}

impl Function {
    /// Its names, each with its place among our notation and the four systems.
    fn columns(&self) -> impl Iterator<Item = (&'static str, usize)> {
        let columns = self.names.split('|').enumerate();
        columns.flat_map(|(column, names)| names.split_whitespace().map(move |name| (name, column)))
    }

    /// The type that each of the `values` takes, if they fit its signature.
    fn types(&self, context: &Context, values: &[Value]) -> Option<Vec<&'static str>> {
        let mut types = Vec::new();
        for parameter in self.signature.split_whitespace() {
            let kind = parameter.trim_end_matches(['?', '*']);
            let most = if parameter.ends_with('*') { values.len() } else { 1 };
            let fitting = values[types.len()..]
                .iter()
                .take(most)
                .take_while(|value| has_type(context, value, kind))
                .count();
            (fitting > 0 || kind != parameter).then_some(())?;
            types.extend(std::iter::repeat_n(kind, fitting));
        }
        (types.len() == values.len()).then_some(types)
    }
}

/// The rows that have each name, in the order of the table.
static ROWS: LazyLock<BTreeMap<&str, Vec<&Function>>> = LazyLock::new(|| {
    let mut index: BTreeMap<&str, Vec<&Function>> = BTreeMap::new();
    for function in FUNCTIONS {
        let distinct_names = BTreeSet::from_iter(function.columns().map(|(name, _)| name));
        for name in distinct_names {
            index.entry(name).or_default().push(function);
        }
    }
    index
});

fn rows(name: &str) -> impl Iterator<Item = &'static Function> {
    ROWS.get(name).into_iter().flatten().copied()
}

pub fn is_known(name: &str) -> bool {
    rows(name).next().is_some()
}

/// The systems that have a function of this `name`.
pub fn systems(name: &str) -> Vec<System> {
    let columns =
        rows(name).flat_map(Function::columns).filter(|&(other, column)| other == name && column > 0);
    columns.map(|(_, column)| [System::Gp, System::Magma, System::Sage, System::Hecke][column - 1]).collect()
}

/// Whether the function of this `name` has an argument of this `kind`.
pub fn takes(name: &str, kind: &str) -> bool {
    rows(name).any(|function| function.signature.contains(kind))
}

pub fn call(context: &mut Context, name: &str, values: Vec<Value>) -> Result<Value> {
    let Some((function, types)) =
        rows(name).find_map(|function| Some((function, function.types(context, &values)?)))
    else {
        let wanted =
            Vec::from_iter(rows(name).map(|function| format!("({})", function.signature.replace(' ', ", "))));
        let found = Vec::from_iter(values.iter().map(Value::kind));
        return Err(refusal(format!("{name} takes {}, and not ({})", wanted.join(" or "), found.join(", "))));
    };
    let mut arguments = Arguments { field: context.rationals.clone(), names: Vec::new(), values: Vec::new() };
    for (value, kind) in values.into_iter().zip(types) {
        match kind {
            "ring" => arguments.field = field_of(context, &value)?,
            "name" => arguments.names.extend(context.name_of(&value).map(String::from)),
            _ => arguments.values.push(value),
        }
    }
    let value = match (function.build)(context, &arguments)? {
        Value::Order(recipe) if !arguments.field.is_rational() => {
            Value::Order(over(recipe, as_base(&arguments.field)?)?)
        }
        value @ (Value::Polynomial(_) | Value::List(_)) => return Ok(value),
        value => value,
    };
    renamed(context, value, &arguments.names)
}

/// The refusal of an unknown function, with what to write instead. `argument` is its first, if that is a number.
pub fn unknown(name: &str, argument: Option<&Int>) -> Error {
    let n = argument.map_or("n".into(), Int::to_string);
    let advice = match name.replace('_', "").to_lowercase().trim_end_matches("group") {
        "symmetric" | "sym" | "s" => format!("write group(S{n})"),
        "alternating" | "alt" | "a" => format!("write group(A{n})"),
        "cyclic" | "cyclicpermutation" | "c" => format!("write group(C{n})"),
        "dihedral" | "d" => "write group(Dn) for the dihedral group of order 2n".into(),
        "quaternion" | "dicyclic" => "write quaternion(a, b), or group(Qn) for the group of order n".into(),
        "small" | "transitive" | "abelian" | "permutation" | "groupalgebra" | "groupring" | "" => {
            "there is no library of groups; give a name as in group(C2xS3), or permutations as in \
             group((1,2,3), (1,2))"
                .into()
        }
        "m" | "mat" => "write matrices(n), or ring(...) for the ring that some matrices generate".into(),
        _ => format!("give a polynomial, or write {name}*(...) if {name} is its variable"),
    };
    refusal(format!("unknown function {name}; {advice}"))
}

#[cfg(test)]
mod tests {
    use super::FUNCTIONS;

    #[test]
    fn the_manual_has_the_same_table() {
        let manual = include_str!("../../docs/notation.md");
        let lines = manual.lines().skip_while(|line| !line.starts_with("| Ours |")).skip(2);
        let words =
            |text: &str| Vec::from_iter(text.replace(['`', ','], "").split_whitespace().map(String::from));
        let listed = lines
            .take_while(|line| line.starts_with('|'))
            .map(|line| words(line.rsplitn(3, '|').last().unwrap()));
        let own =
            FUNCTIONS.iter().map(|function| words(&format!("| {} | {}", function.names, function.signature)));
        assert_eq!(Vec::from_iter(listed), Vec::from_iter(own));
    }
}
