//! Imports point one way: see docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module imports from itself and from earlier rows only.
const LAYERS: &[&[&str]] = &[
    &["schema"],
    &["model"],
    &["io", "kernels"],
    &["codecs"],
    &["convert"],
    &["parse"],
    &["decode", "encode"],
    &["edit", "convert_pixels", "transcode"],
    &["dib"],
    &["capi", "image_crate"],
];

type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

/// Adds the code of each module at or below `path`, without its comments.
fn read_modules(path: &Path, module: Module, found: &mut BTreeMap<Module, String>) {
    if path.is_file() {
        let text = std::fs::read_to_string(path).unwrap();
        let code = text.lines().map(|line| line.split("//").next().unwrap());
        return found.entry(module).or_default().extend(code);
    }
    for entry in path.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        // The files in `absent` stand in for their namesakes.
        let is_module = !["mod", "main", "absent"].contains(&name);
        let child = module.iter().cloned().chain(is_module.then(|| name.into()));
        read_modules(&path, child.collect(), found);
    }
}

/// Takes `a::{b, c::d}` off the front of `text`, and gives `a::b` and `a::c::d`.
fn take_paths(text: &mut &str) -> Vec<Module> {
    *text = text.trim_start();
    if text.starts_with('{') {
        let mut paths = Vec::new();
        while !text.starts_with('}') {
            *text = &text[1..];
            paths.extend(take_paths(text));
            *text = &text[text.find([',', '}']).unwrap()..];
        }
        *text = &text[1..];
        return paths;
    }
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '*');
    let (name, rest) = text.split_at(end.unwrap());
    *text = rest.strip_prefix("::").unwrap_or(rest);
    let tails = match (name, rest.starts_with("::")) {
        ("", _) => Vec::new(),
        (_, true) => take_paths(text),
        (_, false) => vec![Vec::new()],
    };
    let whole = |tail| [vec![name.to_string()], tail].concat();
    tails.into_iter().map(whole).collect()
}

/// The modules that `code` names. The crate's root is the empty path.
fn named_modules(module: &Module, code: &str, all: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let starts = code
        .match_indices("crate::")
        .chain(code.match_indices("super::"));
    let starts = starts.filter(|&(at, _)| !code[..at].ends_with("::"));
    let mut named = BTreeSet::new();
    for path in starts.flat_map(|(at, _)| take_paths(&mut &code[at..])) {
        let mut target = module.clone();
        for segment in path {
            match segment.as_str() {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                _ => target.push(segment),
            }
        }
        while !target.is_empty() && !all.contains_key(&target) {
            target.pop();
        }
        named.insert(target);
    }
    // `child::item` needs no prefix.
    let children = all
        .keys()
        .filter(|other| other.split_last().unwrap().1 == module);
    let used = children.filter(|child| code.contains(&format!("use {}::", child.last().unwrap())));
    named.extend(used.cloned());
    named.remove(module);
    named
}

fn imports(folders: &[(&str, &str)]) -> Imports {
    let mut modules = BTreeMap::new();
    for (folder, name) in folders {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        let module = name.split_terminator("::").map(String::from).collect();
        read_modules(&path, module, &mut modules);
    }
    modules.retain(|module, _| {
        module
            .first()
            .is_some_and(|top| top != "lib" && top != "bin")
    });
    let named = |(module, code): (&Module, &String)| {
        (module.clone(), named_modules(module, code, &modules))
    };
    modules.iter().map(named).collect()
}

fn library() -> Imports {
    imports(&[("src", ""), ("schema", "schema")])
}

fn upward_imports(imports: &Imports) -> Vec<String> {
    let row = |module: &Module| {
        let top = module.first()?;
        LAYERS
            .iter()
            .position(|layer| layer.contains(&top.as_str()))
    };
    let mut faults = Vec::new();
    for (from, targets) in imports {
        let own = row(from).unwrap_or_else(|| panic!("{from:?} is in no layer"));
        let is_allowed =
            |to: &&Module| to.first() == from.first() || row(to).is_some_and(|row| row < own);
        let refused = targets.iter().filter(|to| !is_allowed(to));
        faults.extend(refused.map(|to| format!("{} -> crate::{}", from.join("::"), to.join("::"))));
    }
    faults
}

/// What is left once every module that imports nothing, or that nothing imports, has been taken
/// away.
fn circles(mut imports: Imports) -> Vec<String> {
    loop {
        let before = imports.clone();
        imports.retain(|module, targets| {
            targets.iter().any(|target| before.contains_key(target))
                && before.values().any(|targets| targets.contains(module))
        });
        if imports.len() == before.len() {
            return imports.keys().map(|module| module.join("::")).collect();
        }
    }
}

#[test]
fn modules_import_only_from_lower_layers() {
    assert_eq!(upward_imports(&library()), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(circles(library()), [""; 0]);
    assert_eq!(circles(imports(&[("src/bin/bmptool", "")])), [""; 0]);
}

#[test]
fn the_checks_can_fail() {
    let module = |path: &str| path.split("::").map(String::from).collect::<Module>();
    let code = BTreeMap::from([
        (
            module("io::sink"),
            "use crate::{Error, parse::{layout::Layout,},};".into(),
        ),
        (
            module("parse::layout"),
            "crate::io::sink::put();".to_string(),
        ),
    ]);
    let named = |from: &Module| (from.clone(), named_modules(from, &code[from], &code));
    let imports: Imports = code.keys().map(named).collect();
    assert_eq!(
        upward_imports(&imports),
        ["io::sink -> crate::", "io::sink -> crate::parse::layout"]
    );
    assert_eq!(circles(imports), ["io::sink", "parse::layout"]);
}
