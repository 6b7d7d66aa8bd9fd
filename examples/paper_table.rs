//! Prints the first table of Hofmann and Sircana again, for f_k = x^4 - 5^k(x^3 + x^2 + x + 1).
//!
//! The columns are the index of Z[x]/(f_k) in the maximal order, the number of overorders, the number of
//! subgroups of the quotient, and the statistics e₁ and e₂. An argument sets the last k.

use overorders::{BigUint, Engine, Filter, Query};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let last = std::env::args().nth(1).map_or(Ok(20), |text| text.parse())?;
    println!("{:>2} {:>22} {:>7} {:>14} {:>4} {:>7}", "k", "index", "orders", "#sub", "e1", "e2");
    for k in 2..=last {
        let query = Query::new(format!("x^4 - 5^{k}*(x^3 + x^2 + x + 1)"));
        let index: BigUint = query.clone().only(Filter::Maximal).poset()?.iter().map(|top| top.index()).sum();
        let minimal = query.clone().engine(Engine::Minimal).statistics()?;
        let subgroups: BigUint = minimal.subgroups.iter().map(|(_, count)| count).product();
        let e1 = if k <= 7 { query.engine(Engine::Submodule).statistics()?.e1 } else { None };
        let [e1, e2] = [e1, minimal.e2].map(|value| value.map_or("-".into(), |value| value.to_string()));
        println!("{k:>2} {index:>22} {:>7} {subgroups:>14} {e1:>4} {e2:>7}", minimal.count);
    }
    Ok(())
}
