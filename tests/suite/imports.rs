//! The rule of `docs/architecture.md` that imports run one way.

use crate::support::source;
use std::path::Path;

/// The text of the Rust files at a `path`, without their tests.
fn code(path: &Path) -> String {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) if path.ends_with("tests.rs") => String::new(),
        Err(_) => {
            std::fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().into()
        }
    }
}

/// Those of the `modules` that the code at a `path` names after a `prefix`, alone or in braces.
fn imports<'a>(path: &str, prefix: &str, modules: &[&'a str]) -> Vec<&'a str> {
    let code = code(&source(path));
    let names = |rest: &str, module: &str| match rest.strip_prefix('{') {
        Some(list) => list.split([';', ',', '}']).take(8).any(|item| item.trim() == module),
        None => rest.strip_prefix(module).is_some_and(|after| after.starts_with([':', ';'])),
    };
    modules
        .iter()
        .copied()
        .filter(|module| code.split(prefix).skip(1).any(|rest| names(rest, module)))
        .collect()
}

#[test]
fn imports_point_up_the_list_of_the_manual() {
    let manual = std::fs::read_to_string(source("docs/architecture.md")).unwrap();
    let listed =
        manual.lines().skip_while(|line| *line != "src/").skip(1).take_while(|line| line.starts_with(' '));
    let folders: Vec<_> = listed
        .filter_map(|line| line[2..].split_once('/'))
        .map(|(name, _)| name)
        .filter(|name| !name.starts_with(' '))
        .collect();
    assert_eq!(
        folders.len(),
        source("src").read_dir().unwrap().flatten().filter(|entry| entry.path().is_dir()).count()
    );
    for (i, folder) in folders.iter().enumerate() {
        assert_eq!(imports(&format!("src/{folder}"), "crate::", &folders[i + 1..]), [""; 0], "{folder}");
    }
    for file in ["src/error.rs", "src/control.rs"] {
        assert_eq!(imports(file, "crate::", &folders), [""; 0], "{file}");
    }
    assert_eq!(imports("src/cli", "crate::", &folders), ["files", "api", "fuzz"]);
    assert_eq!(imports("src/arith/primality.rs", "super::", &["factor", "pocklington"]), [""; 0]);
}
