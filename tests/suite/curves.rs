//! Orders over F_q[t].

use crate::notation::same;
use crate::support::{Folder, bases, count, json_lines, run};
use overorders::{Error, Query};

/// A linear congruential generator with Knuth's constants.
fn below(state: &mut u64, bound: u64) -> u64 {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    (*state >> 33) % bound
}

/// The rings between a plane curve and its normalisation do not depend on the projection.
#[test]
fn a_curve_has_the_same_overorders_in_either_variable() {
    let state = &mut 1;
    let mut counts = Vec::new();
    for field in ["2", "3", "4, a^2 + a + 1", "5", "9, a^2 + 1", "1009"].into_iter().cycle().take(360) {
        let [m, n] = [(); 2].map(|()| 2 + below(state, 5));
        let least = 2 + below(state, if field == "1009" { 2 } else { 3 });
        let mut f = format!("x^{m} + t^{n}");
        for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))).filter(|(i, j)| i + j >= least) {
            let generator = if field.contains('a') { below(state, 2) } else { 0 };
            f += &format!(" + ({}{})*x^{i}*t^{j}", below(state, 3), " + a".repeat(generator as usize));
        }
        let [over_t, over_x] =
            ["t", "x"].map(|variable| Query::new(format!("{f} over GF({field})[{variable}]")).count());
        match (over_t, over_x) {
            (Ok(over_t), Ok(over_x)) => {
                assert_eq!(over_t, over_x, "{f} over GF({field})");
                counts.push(over_t.value);
            }
            (Err(Error::NotAnAlgebra(_)), _) | (_, Err(Error::NotAnAlgebra(_))) => {}
            other => panic!("{f}: {other:?}"),
        }
    }
    assert!(counts.iter().filter(|count| **count > 3u8.into()).count() > 100, "{counts:?}");
}

#[test]
fn the_base_ring_has_several_spellings() {
    same("x^4 + 1 over GF(9)[t]", &["polcyclo(8) over GF(3, 2)[t]"]);
    same(
        "x^2 - a*t^4 over GF(9, a^2 + 1)[t]",
        &[
            "x^2 - b*t^4 over GF(9, Mod(1, 3)*b^2 + Mod(1, 3))[t]",
            "x^2 - a*t^4 over GF(9, modulus = 2a^2 - 1)[t]",
        ],
    );
    same(
        "x^3 - t^4 over GF(5)[t]",
        &[
            "y^3 + 4u^4 over GF(5)[u]",
            r"x^3 - t^4 over \mathbb{F}_5[t]",
            "x^3 - t^4 over F_5[t]",
            "y^3 = x^4 over GF(5, 1)[x]",
            "x^3 - t^4 = 0 over GF(5)[t] with [1, y, y^2]",
            "2y^3 - 2x^4 over FiniteField(5)(x)",
            "x^3 - 6t^4 with x over GF(2 + 3)[t]",
            "[-t^4, 0, 0, 1] over GF(5)[t]",
        ],
    );
    same("x^2 + a*t^3 over GF(9, a^2 + 1)[t]", &["x^2 + b^5*t^3 over GF(3^2, b^2 - 2)[t]"]);
    same("Z + t^2*(t + 1)*matrices(2) over GF(2)[t]", &["(Z + t*(Z + (t^2 + t)*matrices(2))) over GF(2)[t]"]);
    // The ring of the binary form t·x² − (t + 1)³.
    assert_eq!(count(&Query::new("t*x^2 - (t + 1)^3 over GF(3)[t]")), 2);
}

#[test]
fn what_has_no_meaning_there_is_refused() {
    let refusals = [
        ("quaternion(1, t) over GF(4)[t]", "characteristic 2"),
        ("group(S3) over GF(9)[t]", "the characteristic 3 divides the order 6"),
        ("ring([0,t; 1,0]) over GF(2)[t]", "trace form is degenerate"),
        ("(x - t)^2*(x + 1) over GF(3)[t]", "repeated factor x + 2*t"),
        ("x^2 - t/5 over GF(5)[t]", "5 is not invertible"),
        ("x^2 - t with x/t over GF(5)[t]", "x/t is not integral"),
        ("x^2 - a*t over GF(9)[t]", "give its polynomial"),
        ("x^2 - t over GF(9, a^2 - 1)[t]", "not irreducible modulo 3"),
        ("x^2 - t over GF(9, a^3 - a + 1)[t]", "degree 2"),
        ("x^2 - t over GF(9, t^2 + 1)[t]", "cannot name both"),
        ("x^2 - t over GF(1)[t]", "1 is not a prime power"),
        ("x^2 - t over GF(5)", "one variable in brackets"),
        ("t^2 + 1 over GF(5)[t]", "needs a variable other than the t"),
        ("x^2 - y over y^2 - 2 over GF(5)[t]", "a number field lies over Z"),
        ("1.2.a over GF(5)[t]", "an isogeny class lies over Z"),
    ];
    refusals.into_iter().for_each(|(text, cause)| run(&["count", text]).refused(2, cause));
    let curve = "x^2 - t^7 over GF(5)[t]";
    run(&["count", curve, "--primes", "t^2 + 1"]).refused(2, "t^2 + 1 is not prime");
    run(&["count", curve, "--primes", "5"]).refused(2, "a monic polynomial in t");
    run(&["count", curve, "--suborders", "6"]).refused(2, "a monic polynomial in t");
    run(&["count", curve, "--suborders", "2t"]).refused(2, "monic");
    run(&["count", "x^2 + 4", "--primes", "t"]).refused(2, "unknown name t");
    run(&["count", "x^2 - t^5000 over GF(5)[t]"]).refused(4, "the degree in t exceeds the limit of 4095");
}

#[test]
fn every_query_has_its_meaning() {
    // The overorders of x² = g²·h, for a squarefree h, are those of the monic divisors of g.
    let curve = Query::new("x^2 - t^5*(t^2 + 1)^4 over GF(3)[t]");
    assert_eq!(count(&curve), 9);
    assert_eq!(count(&curve.clone().primes_text("t^2 + 1")), 3);
    assert_eq!(count(&curve.clone().within("x/(t^3 + t)")), 4);
    assert_eq!(count(&curve.clone().suborders_text("t^2*(t + 1)")), 1);
    assert_eq!(count(&curve.clone().conductor("t")), 1);
    let largest = curve.poset().unwrap().iter().last().unwrap();
    assert_eq!(largest.index_text(), "t^6 + 2*t^4 + t^2");
    assert_eq!(largest.index(), (729u32 + 2 * 81 + 9).into());
    assert!(largest.is_maximal().unwrap() && largest.is_bass().unwrap());
    assert!(curve.compare(&Vec::from_iter(bases(&curve))).unwrap().agrees());
    // A subring of index t in F_q[t]³ glues two of the three components at t.
    assert_eq!(count(&Query::new("x^3 - x over GF(7)[t]").suborders_text("t")), 3);
}

#[test]
fn every_verb_works() {
    let folder = Folder::new();
    folder.write("table.json", r#"{"table": [[[1, 0], [0, 1]], [[0, 1], ["t^5", 0]]]}"#);
    for order in [
        "x^3 - (u^2 + u + 1)^2*u^4 over GF(4)[u]",
        "y^4 + x^4 over GF(9, b^2 + b + 2)[x]",
        "quaternion(t^2, t^2) over GF(3)[t]",
        "Z + t*matrices(2) over GF(2)[t]",
        "Z + t*group(C3) over GF(2^89 - 1)[t]",
        "@table.json over GF(3)[t]",
    ] {
        let count = folder.run(&["count", order]).success();
        let count = count.trim();
        for format in ["text", "jsonl", "gp", "magma", "hecke", "sage"] {
            folder
                .write("list", folder.run(&["list", order, "--format", format, "--show", "index"]).success());
            folder.run(&["crosscheck", order, "--against", "list"]).success();
        }
        assert!(
            folder.run(&["crosscheck", order]).success().contains(&format!("the count {count} is proved"))
        );
        assert_eq!(json_lines(&folder.run(&["info", order, "--json"]).success())[0]["count"], count);
        folder.run(&["graph", order, "-o", "graph.json"]).success();
        folder.run(&["crosscheck", order, "--against", "graph.json"]).success();
        folder.write("claims", format!("order\tcount\n{order}\t{count}\n"));
        folder.run(&["claims", "claims"]).success();
        assert_eq!(
            json_lines(&folder.run(&["batch", "claims", "--column", "order"]).success())[0]["count"],
            count
        );
    }
}

#[test]
fn a_stored_certificate_must_have_the_constants_of_the_claim() {
    let folder = Folder::new();
    // The statements are the same, as the codes of t and of x^2 + t^3 depend on q alone.
    let claim =
        |modulus| format!("order\tcount\tcertificate\nx^2 + t^3 over GF(9, {modulus})[t]\t2\tproof.bin\n");
    folder.write("claims", claim("a^2 + 1"));
    folder.run(&["claims", "claims"]).success();
    folder.write("claims", claim("a^2 + a + 2"));
    assert!(folder.run(&["claims", "claims"]).out.contains("about another order"));
}

#[test]
fn listed_bases_can_be_pasted_back() {
    for (algebra, ring) in [("x^4 + t^4", "GF(9)[t]"), ("quaternion(t, t^2*(t + 1))", "GF(5)[t]")] {
        for order in Query::new(format!("{algebra} over {ring}")).poset().unwrap().iter() {
            let pasted = Query::new(format!("{algebra} with {order} over {ring}"));
            assert_eq!(pasted.poset().unwrap().iter().next().unwrap().basis(), order.basis());
        }
    }
    assert!(run(&["list", "x^4 + t^4 over GF(9)[t]"]).err.contains("GF(9, a^2 + 1)[t]"));
}

#[test]
fn fields_of_a_high_degree_are_set_up() {
    for field in ["GF(2^571)", "GF(2^571, a^571 + a^10 + a^5 + a^2 + 1)", "GF(7^60)"] {
        assert_eq!(count(&Query::new(format!("x^3 - t^5 over {field}[t]"))), 5, "{field}");
    }
    run(&["count", "x^3 - t^5 over GF(2^1025)[t]"]).refused(4, "limit of 1024");
}
