//! The committed C header is the one that cbindgen generates, and dates each function rightly.
#![cfg(feature = "capi")]

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/libbmp.h"));

#[test]
fn committed_header_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/libbmp.h");
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(path, GENERATED).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == GENERATED,
        "include/libbmp.h is stale: run `make header`"
    );
}

/// The major and minor version of the first release that had the function, or else today's.
fn first_version(function: &str) -> (u32, u32) {
    let releases = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released"));
    let having_it = releases.unwrap().map(Result::unwrap).filter(|release| {
        let record = std::fs::read_to_string(release.path().join("c.txt"));
        record.is_ok_and(|lines| lines.contains(&format!("function {function}:")))
    });
    let names = having_it.map(|release| release.file_name().into_string().unwrap());
    let versions = names.chain([env!("CARGO_PKG_VERSION").into()]).map(|name| {
        let mut numbers = name.split('.').map(|number| number.parse().unwrap());
        (numbers.next().unwrap(), numbers.next().unwrap())
    });
    versions.min().unwrap()
}

#[test]
fn each_newer_function_names_its_first_version() {
    let (mut since, mut functions) = ("0.1.", 0);
    for line in GENERATED.lines() {
        since = line.strip_prefix("// Since ").unwrap_or(since);
        let is_declaration = line.starts_with(char::is_lowercase) && !line.starts_with("typedef");
        if let Some((front, _)) = line.split_once('(').filter(|_| is_declaration) {
            let function = front.rsplit([' ', '*']).next().unwrap();
            let (major, minor) = first_version(function);
            assert_eq!(since, format!("{major}.{minor}."), "{function}");
            (since, functions) = ("0.1.", functions + 1);
        }
    }
    assert!(functions > 100);
}
