//! Puts `libbmp.h` in the order in which a user meets it. Only `build.rs` includes this file.
//!
//! cbindgen writes all types first, and then the functions by the names of their files. Here the
//! functions go under headings, and each type goes in front of its first use, with its constants.

use std::collections::HashMap;
use std::fs;

/// Each heading, where to start under it, and the files whose functions go there.
const SECTIONS: &[(&str, &str, &[&str])] = &[
    ("Status and version", "bmp_status", &["status"]),
    (
        "Loading and saving in one call",
        "bmp_load_file",
        &["one_call", "allocation"],
    ),
    ("Pixels in memory", "bmp_convert_pixels", &["pixels"]),
    ("Decoding", "bmp_decoder_new", &["decoder"]),
    (
        "A decoder's options",
        "bmp_decoder_set_*",
        &["decoder_options"],
    ),
    (
        "What a decoder knows",
        "bmp_decoder_get_info",
        &["decoder_info"],
    ),
    ("Encoding", "bmp_encoder_new", &["encoder"]),
    (
        "An encoder's options",
        "bmp_encoder_set_*",
        &["encoder_options"],
    ),
    ("Windows GDI and the clipboard", "bmp_convert", &["windows"]),
    (
        "Writing icons and cursors",
        "bmp_icon_encoder_new",
        &["icon_encoder"],
    ),
    (
        "Animated cursors",
        "bmp_decoder_get_animation",
        &["animation", "ani_encoder"],
    ),
    (
        "Resources of programs and metafiles",
        "bmp_decoder_get_resource",
        &["resources", "resource_encoder"],
    ),
    ("Editing without loss", "bmp_document_new", &["document"]),
];

const OPEN: &str = "#ifdef __cplusplus\nextern \"C\" {\n#endif // __cplusplus\n";
const CLOSE: &str = "#ifdef __cplusplus\n}  // extern \"C\"";

/// `preamble_end` is the last text that cbindgen writes in front of the declarations.
pub fn arrange(header: &str, preamble_end: &str) -> String {
    let header = header.replace(OPEN, "");
    let (preamble, rest) = header
        .split_once(preamble_end)
        .expect("there is a preamble");
    let (body, end) = rest.split_once(CLOSE).expect("C linkage ends");
    let declarations = body
        .split("\n\n")
        .map(str::trim)
        .filter(|text| !text.is_empty());
    let mut arranger = Arranger {
        pending: declarations
            .map(|text| (declared_name(text), text))
            .collect(),
        constants: source("constants") + &source("status"),
        out: format!(
            "{preamble}{preamble_end}\n\n// Contents, and where to start in each part:\n//\n"
        ),
    };
    for (number, (title, start, _)) in (1..).zip(SECTIONS) {
        arranger.out += &format!("// {number:>2}. {title:<36} {start}\n");
    }
    arranger.out += &format!("\n{OPEN}\n");
    for (number, (title, _, files)) in (1..).zip(SECTIONS) {
        arranger.out += &format!("// {:=<97}\n\n", format!("==== {number}. {title} "));
        for code in files.iter().map(|file| source(file)) {
            let exported = code.lines().filter(|line| line.starts_with("pub "));
            exported
                .filter_map(|line| names(line).next())
                .for_each(|name| arranger.put(name));
        }
    }
    let left_over: Vec<_> = arranger.pending.keys().collect();
    assert!(left_over.is_empty(), "no section has {left_over:?}");
    arranger.out + CLOSE + end
}

struct Arranger<'h> {
    /// Declarations with their comments, by name.
    pending: HashMap<&'h str, &'h str>,
    /// The Rust code that says which type each constant has.
    constants: String,
    out: String,
}

impl Arranger<'_> {
    /// Writes a declaration, unless that has been done, after the types that it uses.
    fn put(&mut self, name: &str) {
        let Some(text) = self.pending.remove(name) else {
            return;
        };
        code(text).flat_map(names).for_each(|used| self.put(used));
        self.out += &format!("{text}\n\n");
        let of_this_type = format!(": {name} =");
        let lines = self
            .constants
            .lines()
            .filter(|line| line.contains(&of_this_type));
        let constants: Vec<_> = lines
            .filter_map(|line| names(line).next())
            .map(String::from)
            .collect();
        constants.iter().for_each(|constant| self.put(constant));
    }
}

fn source(file: &str) -> String {
    fs::read_to_string(format!("src/capi/{file}.rs")).expect("each section's file exists")
}

fn code(declaration: &str) -> impl Iterator<Item = &str> {
    (declaration.lines()).filter(|line| !line.trim_start().starts_with("//"))
}

/// The library's names in a line of C or Rust.
fn names(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
        .filter(|word| word.starts_with("bmp_") || word.starts_with("BMP_"))
}

fn declared_name(declaration: &str) -> &str {
    let line = code(declaration).next().unwrap_or_default();
    // A function's name stands in front of its parameters, behind any type that it returns.
    let name = match line.split_once('(') {
        Some((front, _)) if !line.starts_with(['#', 't']) => names(front).last(),
        _ => names(line).next(),
    };
    name.unwrap_or_else(|| panic!("this declares nothing: {declaration}"))
}
