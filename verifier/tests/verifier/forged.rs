//! Each file of `tests/forged` tells one lie, and one check must catch it.

use crate::stored;
use overorders_verify::{Check, Error, verify_file};
use std::collections::BTreeSet;
use std::fs;

/// The rows of the manifest: file, check, place and lie.
fn manifest() -> Vec<[String; 4]> {
    let text = fs::read_to_string(stored("forged/manifest.tsv")).unwrap();
    let row = |line: &str| Vec::from_iter(line.split('\t').map(String::from)).try_into().unwrap();
    text.lines().skip(1).map(row).collect()
}

#[test]
fn each_forgery_is_rejected_by_its_check_at_its_place() {
    for [file, expected_check, expected_place, lie] in manifest() {
        match verify_file(&stored(&format!("forged/{file}.json")), 1) {
            Err(Error::Rejected { check, place, .. }) => {
                assert_eq!((format!("{check:?}"), place), (expected_check, expected_place), "{file}: {lie}");
            }
            other => panic!("{file} gives {other:?}. {lie}"),
        }
    }
}

#[test]
fn the_manifest_lists_every_forgery() {
    let names = fs::read_dir(stored("forged")).unwrap().map(|entry| entry.unwrap().file_name());
    let files = names.filter_map(|name| Some(name.to_str()?.strip_suffix(".json")?.to_owned()));
    assert_eq!(BTreeSet::from_iter(files), manifest().into_iter().map(|[file, ..]| file).collect());
}

#[test]
fn every_check_has_a_forgery_and_is_specified() {
    let specification = fs::read_to_string(stored("../docs/certificate.md")).unwrap();
    let forged = BTreeSet::from_iter(manifest().into_iter().map(|[_, check, ..]| check));
    for name in Check::ALL.iter().map(|check| format!("{check:?}")) {
        assert!(forged.contains(&name), "{name} has no forgery");
        assert!(specification.contains(&format!("`{name}`")), "{name} is not in the specification");
    }
}
