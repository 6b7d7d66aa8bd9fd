//! The verb `graph`.

use crate::support::{CUBIC, Folder};
use serde_json::Value;

fn draw(query: &[&str], name: &str) -> String {
    let folder = Folder::new();
    folder.run(&[&["graph"], query, &["-o", name]].concat()).success();
    folder.read(name)
}

/// Whether one lattice of `list` contains another, by back substitution.
fn contains(larger: &Value, smaller: &Value) -> bool {
    let number = |value: &Value| value.as_str().unwrap().parse::<i128>().unwrap();
    let rows = |a: &Value, b: &Value| -> Vec<Vec<i128>> {
        let scaled = |row: &Value| {
            row.as_array().unwrap().iter().map(|x| number(x) * number(&b["denominator"])).collect()
        };
        a["basis"].as_array().unwrap().iter().map(scaled).collect()
    };
    let basis = rows(larger, smaller);
    rows(smaller, larger).into_iter().all(|mut v| {
        for (i, row) in basis.iter().enumerate().rev() {
            let q = v[i] / row[i];
            v.iter_mut().zip(row).for_each(|(x, y)| *x -= q * y);
        }
        v.iter().all(|&x| x == 0)
    })
}

/// Graphviz reads no string of more than 16,384 bytes, and lays out no label of about half that width.
#[test]
fn long_texts_are_broken_for_graphviz() {
    let order = format!("x^2 - 4*{}", "7".repeat(20_000));
    let dot = Folder::new()
        .run(&["graph", &format!("{order} with 3^35000*x"), "--primes", "2", "--factor-time", "0", "-o", "-"])
        .success();
    assert!(dot.len() > 50_000 && dot.split('"').all(|piece| piece.len() <= 2000));
}

#[test]
fn the_edges_are_exactly_the_covers() {
    let queries: [&[&str]; 6] = [
        &[CUBIC],
        &["group(Q8)"],
        &["Z + 6*maximal(x^3 - x)"],
        &["Z + 2*maximal(x^8 + 1)", "--only", "gorenstein"],
        &["maximal(x^4 + 1)", "--conductor", "4"],
        &["group(S3)", "--only", "minimal"],
    ];
    for query in queries {
        let graph: Value = serde_json::from_str(&draw(query, "graph.json")).unwrap();
        let nodes = graph["nodes"].as_array().unwrap();
        let n = nodes.len();
        let below: Vec<Vec<bool>> =
            (0..n).map(|i| (0..n).map(|j| i != j && contains(&nodes[j], &nodes[i])).collect()).collect();
        let pairs = (0..n).flat_map(|i| (0..n).map(move |j| [i, j]));
        let covers: Vec<_> =
            pairs.filter(|&[i, j]| below[i][j] && !(0..n).any(|k| below[i][k] && below[k][j])).collect();
        assert!(
            graph["edges"] == serde_json::json!(covers) && graph["count"] == n.to_string().as_str(),
            "{query:?}"
        );
    }
}

#[test]
fn a_picture_has_every_order_and_inclusion_in_its_colour() {
    let svg = draw(&[CUBIC], "graph.svg");
    let discs = |colour: &str| {
        svg.lines().filter(|line| line.starts_with("<circle") && line.contains(colour)).count()
    };
    assert_eq!(["#d55e00", "#f0e442", "#56b4e9", "#ffffff"].map(discs), [1, 3, 5, 7]);
    assert!(svg.matches("<polyline").count() == 24 && svg.contains("<title>index 1: 1, x, x^2</title>"));
    let dot = draw(&[CUBIC], "graph.dot");
    assert_eq!([dot.matches(" -> ").count(), dot.matches("tooltip").count()], [24, 16]);
}

#[test]
fn a_large_poset_is_drawn_as_its_factors_or_refused() {
    let svg = draw(&["(x^4 + 16)*(x^4 + 81)"], "graph.svg");
    assert_eq!(
        [svg.matches("local factor at").count(), svg.matches("<circle").count()],
        [6, 11 + 13 + 4 * 2]
    );
    let folder = Folder::new();
    folder.run(&["graph", "x^4 - 5^12*(x^3 + x^2 + x + 1)", "-o", "graph.svg"]).refused(4, "select fewer");
    folder.run(&["graph", CUBIC, "-o", "graph.png"]).refused(2, ".svg, .dot or .json");
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 0);
}
