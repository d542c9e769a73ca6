pub mod containers;
pub mod craft;
pub mod io;
pub mod properties;
#[cfg(feature = "capi")]
pub mod reader_model;
pub mod variant;
pub mod writer_model;

use std::path::{Path, PathBuf};

use bmp::{DecodeOptions, Decoder, EntryChoice, ErrorKind, PixelFormat, Tolerance, WarningKind};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

pub fn check(cases: u64, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(200, 1))
        .tests(cases)
        .max_tests(cases * 50)
        .min_tests_passed(cases)
        .quickcheck(property);
}

pub fn seeded(seed: u64) -> Gen {
    Gen::from_size_and_seed(100, seed)
}

pub fn below(g: &mut Gen, limit: usize) -> usize {
    *g.choose(&(0..limit).collect::<Vec<_>>()).unwrap()
}

pub fn noise(g: &mut Gen, len: usize) -> Vec<u8> {
    (0..len).map(|_| u8::arbitrary(g)).collect()
}

pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/data")
        .join(name)
}

pub fn read(name: &str) -> Vec<u8> {
    std::fs::read(data(name)).unwrap()
}

const FOLDERS: [&str; 3] = ["quirks", "damaged", "reports"];

/// A line of a folder's `cases.tsv` that expects a picture.
pub struct Case {
    pub file: String,
    pub arguments: String,
    pub picture: String,
}

pub fn picture_cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for folder in FOLDERS {
        let table = String::from_utf8(read(&format!("{folder}/cases.tsv"))).unwrap();
        for line in table.lines().skip(1) {
            let columns: Vec<_> = line.split('\t').collect();
            cases.extend((!columns[2].starts_with("error:")).then(|| Case {
                file: format!("{folder}/{}", columns[0]),
                arguments: columns[1].into(),
                picture: format!("{folder}/{}", columns[2]),
            }));
        }
    }
    cases
}

/// Our own sample files, and those below the folder in `LIBBMP_CORPUS` if it is set.
pub fn samples() -> Vec<(String, Vec<u8>)> {
    let mut pending: Vec<PathBuf> = std::env::var_os("LIBBMP_CORPUS")
        .map(PathBuf::from)
        .into_iter()
        .chain(FOLDERS.map(data))
        .collect();
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if !["png", "jpg", "tsv"]
            .iter()
            .any(|extension| path.extension().unwrap() == *extension)
        {
            files.push((path.display().to_string(), std::fs::read(path).unwrap()));
        }
    }
    files.sort();
    files
}

/// The files that are listed as readable with no options.
pub fn readable_samples() -> Vec<(String, Vec<u8>)> {
    let plain = picture_cases()
        .into_iter()
        .filter(|case| case.arguments.is_empty());
    plain
        .map(|case| (case.file.clone(), read(&case.file)))
        .collect()
}

pub fn strict() -> DecodeOptions {
    DecodeOptions::new().tolerance(Tolerance::Strict)
}

pub fn pixels(file: &[u8], options: DecodeOptions, format: PixelFormat) -> Vec<u8> {
    Decoder::with_options(file, options)
        .unwrap()
        .to_image(format)
        .unwrap()
        .into_pixels()
}

pub fn rgba(file: &[u8]) -> Vec<u8> {
    pixels(file, DecodeOptions::new(), PixelFormat::Rgba8)
}

pub fn every_entry(file: &[u8], options: DecodeOptions) -> bmp::Result<Vec<Vec<u8>>> {
    let mut decoder = Decoder::with_options(file, options)?;
    let decode = |index| {
        decoder
            .select(EntryChoice::Index(index))
            .and_then(|()| decoder.to_image(PixelFormat::Rgba16))
    };
    (0..Decoder::new(file)?.entries().len())
        .map(decode)
        .map(|image| image.map(bmp::Image::into_pixels))
        .collect()
}

pub fn warning_kinds(decoder: &Decoder) -> Vec<WarningKind> {
    decoder
        .warnings()
        .iter()
        .map(|warning| warning.kind)
        .collect()
}

/// The colour under a transparent pixel does not count.
pub fn visible(rgba: &[u8]) -> Vec<u8> {
    rgba.chunks(4)
        .flat_map(|pixel| if pixel[3] == 0 { &[0; 4] } else { pixel })
        .copied()
        .collect()
}

#[track_caller]
pub fn assert_fails<T>(result: bmp::Result<T>, kind: ErrorKind, words: &str) {
    let Err(error) = result else {
        panic!("expected {kind:?} with {words:?}")
    };
    assert!(
        error.kind() == kind && error.to_string().contains(words),
        "expected {kind:?} with {words:?}, not {error:?}"
    );
}
