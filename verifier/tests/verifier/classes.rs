//! The lists of modules in the certificates of weak equivalence classes.

use crate::samples::{Transcript, transcripts};
use crate::{tree, verify_tree};
use overorders_verify::{Check, Error};
use serde_json::{Value, json};

/// A list of at most 30 modules in an honest certificate.
struct List {
    file: &'static str,
    certificate: Value,
    pointer: String,
    modules: Vec<Value>,
}

impl List {
    /// The check that fails with these `modules` in place of the list, if any.
    fn failure_with(&self, modules: Vec<Value>) -> Option<Check> {
        let mut certificate = self.certificate.clone();
        *certificate.pointer_mut(&self.pointer).unwrap() = modules.into();
        failure(&certificate)
    }
}

fn failure(certificate: &Value) -> Option<Check> {
    match verify_tree(certificate) {
        Ok(_) => None,
        Err(Error::Rejected { check, .. }) => Some(check),
        Err(error) => panic!("{error}"),
    }
}

fn small_lists() -> Vec<List> {
    let mut lists = Vec::new();
    for Transcript { file, .. } in transcripts().filter(|transcript| transcript.file.contains("-weak-")) {
        let certificate = tree(file.strip_prefix("certificate-").unwrap());
        for (i, section) in certificate["sections"].as_array().unwrap().iter().enumerate() {
            for (j, modules) in
                section["witnesses"]["modules"]["factors"].as_array().unwrap().iter().enumerate()
            {
                let pointer = format!("/sections/{i}/witnesses/modules/factors/{j}");
                let modules = modules.as_array().unwrap().clone();
                lists.push(List { file, certificate: certificate.clone(), pointer, modules });
            }
        }
    }
    lists.retain(|list| list.modules.len() <= 30);
    assert!(lists.iter().map(|list| list.modules.len()).sum::<usize>() > 100);
    lists
}

#[test]
fn no_module_can_be_left_out() {
    for list in small_lists() {
        for position in 0..list.modules.len() {
            let mut modules = list.modules.clone();
            modules.remove(position);
            let expected = if modules.is_empty() { Check::Shape } else { Check::Balance };
            assert_eq!(
                list.failure_with(modules),
                Some(expected),
                "{}{}/{position}",
                list.file,
                list.pointer
            );
        }
    }
}

#[test]
fn the_order_of_a_list_is_free() {
    for list in small_lists() {
        let reversed = list.modules.iter().rev().cloned().collect();
        assert_eq!(list.failure_with(reversed), None, "{}{}", list.file, list.pointer);
    }
}

/// Two samples list the same classes by different members, whose parents are mostly not listed.
#[test]
fn no_class_can_be_listed_again_by_another_member() {
    let lists = small_lists();
    let of = |name| lists.iter().find(|list| list.file.ends_with(name)).unwrap();
    let pair = [of("weak-cubic.json"), of("weak-other-members.bin")];
    for (list, others) in pair.iter().zip(pair.iter().rev()) {
        for module in &others.modules {
            let modules = list.modules.iter().chain([module]).cloned().collect();
            assert_eq!(list.failure_with(modules), Some(Check::Equivalent), "{} with {module}", list.file);
        }
    }
}

#[test]
fn a_repeated_prime_of_the_top_counts_once() {
    let mut certificate = tree("v2-weak-two-factors.json");
    let primes = certificate["sections"][0]["witnesses"]["modules"]["primes"].as_array_mut().unwrap();
    primes.insert(1, primes[0].clone());
    assert_eq!(failure(&certificate), None);
}

#[test]
fn version_1_has_no_weak_classes() {
    let mut certificate = tree("v2-weak-cubic.json");
    certificate["version"] = json!(1);
    certificate.as_object_mut().unwrap().remove("constants");
    assert_eq!(failure(&certificate), Some(Check::Query));
}
