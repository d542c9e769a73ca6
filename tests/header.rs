//! The committed C header is the one that cbindgen generates.
#![cfg(feature = "capi")]

#[test]
fn committed_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/libbmp.h"));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/libbmp.h");
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(path, generated).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == generated,
        "include/libbmp.h is stale: run `make header`"
    );
}
