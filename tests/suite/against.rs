//! `crosscheck --against`.

use crate::support::{CUBIC, Folder, Outcome, run};

fn compare(query: &[&str], list: &str) -> Outcome {
    let folder = Folder::new();
    folder.write("list", list);
    folder.run(&[&["crosscheck"], query, &["--against", "list"]].concat())
}

#[test]
fn our_own_lists_agree() {
    let queries: [&[&str]; 6] = [
        &[CUBIC],
        &["x"],
        &["group(S3)"],
        &["x^4 - x^2 - 36x"],
        &[CUBIC, "--only", "minimal"],
        &["matrices(2)", "--suborders", "6"],
    ];
    let formats = ["text", "jsonl", "gp", "magma", "hecke", "sage"];
    for (query, format) in queries.into_iter().flat_map(|query| formats.map(|format| (query, format))) {
        let list = run(&[&["list"], query, &["--format", format, "--show", "index"]].concat()).success();
        assert!(compare(query, &list).success().starts_with("The list agrees"));
    }
}

#[test]
fn matrices_are_read_as_the_systems_print_them_in_any_basis() {
    for list in [
        "[1, 0; 0, 1]\n[1, 0; 0, 1/2]\n[1/2, 1/4; -1/2, 1/4]\n",
        "%3 = [[1, 5; 0, 1], [1, 1/2; 1, 1], [4, 0; 2, 1]/4]",
        "%1 = \r\n[1 0]\r\n\r\n[0 1]\r\n\r\n[1   0]\r\n\r\n[0 1/2]\r\n\r\n[  1   0]\r\n\r\n[1/2 1/4]\r\n",
        "\\\\ columns, as mathnf gives them\n[1, 0; 0, 1]\n[1, 0; 0, 1/2]\n[1, 1/2; 0, 1/4]\n",
        "[\n[1 0]  [  1   0]  [  1   0]\n[0 1], [  0 1/2], [1/2 1/4]\n]\n",
        "[\n[1 0]  [  1   0]\n[0 1], [  0 1/2],\n\n[  1   0]\n[1/2 1/4]\n]\n",
        "[1 0] [0 1]\n[1 0] [0 1/2]\n[1 0] [1/2 1/4]\n",
        "[1   0]\n[0   1]\n\n[1      0]\n[0   1//2]\n\n[   1      0]\n[1//2   1//4]\n",
        "3-element Vector{QQMatrix}:\n [1 0; 0 1]\n [1 0; 0 1//2]\n [1 0; 1//2 1//4]\n",
        "[\n    [1 0]\n    [0 1],\n\n    [  1   0]\n    [  0 1/2],\n\n    [  1   0]\n    [1/2 1/4]\n]\n",
        "```json\n[\n {\n  \"basis\": [[1, 0], [0, 1]]},\n{\"basis\": [[1, 0], [0, \"1/2\"]]}, {\"basis\": [[4, 0], [2, 1]], \"denominator\": 4}]\n```",
        "[[1, x], [1, 1/2*x], [1, (x + 2)/4]]",
        "(1, a)\n(1, 1/2*a)\n(1/4*a + 1/2, 1/2*a)\n",
        "[[[1, 0], [0, 1]], [[1, 0], [0, 1/2]], [[1, 0], [1/2, 1/4]]]",
        r#"{"basis": [[0, 1], [1, 0]]} {"basis": [[1, 0], [0, "1/2"]]} {"basis": [["4", "0"], [2, 1], [6, 1]], "denominator": 4}"#,
    ] {
        assert!(compare(&["x^2 + 12"], list).success().contains("each of the 3 orders once"), "{list}");
    }
}

#[test]
fn a_list_on_one_long_line_is_read_in_parts() {
    let order = "x^4 - 5^12*(x^3 + x^2 + x + 1)";
    let objects = run(&["list", order, "--format", "jsonl"]).success();
    let matrix = |object: &serde_json::Value| {
        let rows = object["basis"].to_string().replace("],[", ";").replace(['"', '[', ']'], "");
        format!("[{rows}]/{}", object["denominator"].as_str().unwrap())
    };
    let matrices: Vec<_> = crate::support::json_lines(&objects).iter().map(matrix).collect();
    for list in [format!("[{}]", matrices.join(", ")), objects.replace('\n', " ")] {
        assert!(list.len() > 1 << 16 && compare(&[order], &list).success().contains("each of the 2349"));
    }
}

#[test]
fn each_fault_is_named() {
    let list =
        "[1, 0; 0, 1]\n\n[1, 1; 0, -1]\n[1, 0; 0, 1/4]\n[1, 0; 0, 3]\n[1, 0; 2, 0]\n[1, 0; 1/2, 1/4]\n";
    let outcome = compare(&["x^2 + 12", "--vectors", "rows", "--only", "minimal"], list);
    assert!(outcome.out.contains("entry 1 (line 1): an order that the query does not select"));
    let outcome = compare(&["x^2 + 12"], list);
    let expected = "entry 2 (line 3): duplicated, the same as entry 1 (line 1)\n\
        entry 3 (line 4): not a ring\n\
        entry 4 (line 5): not above the order\n\
        entry 5 (line 6): not of full rank\n\
        missing: index 2: 1, x/2\n\
        The list disagrees: 4 of its 6 entries are wrong, and it lacks 1 of the 3 orders.\n";
    assert_eq!((outcome.status, outcome.out.as_str()), (1, expected));
    assert_eq!(compare(&["x^2 + 12"], "").out.matches("missing").count(), 3);
}

#[test]
fn a_damaged_list_is_refused_with_its_line() {
    for (list, cause) in [
        ("[1, 0; 0, 1]\n[1, 0, 0; 0, 1, 0]", "line 2: a vector has 3 entries"),
        ("[1, 0; 0, 1]\n[1, 0; 0,", "line 2: the file ends inside"),
        ("[1, 0]\n", "1 rows, not 2"),
        ("[1, 0; 0, 0.5]", "0.5"),
        ("1/2*[2, 0; 0, 1]", "expected a matrix"),
        ("[2, 0; 0, 1]/0", "denominator"),
        ("{\"basis\": [[1, 0], [0, 1]]}\n{\"basis\": [[1", "line 2"),
    ] {
        compare(&["x^2 + 12"], list).refused(2, cause);
    }
}
