//! The words that options take.

use std::path::Path;

use bmp::{AlphaMode, Compression, HeaderVersion, IconKind};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Bmp,
    Dib,
    Ico,
    Cur,
    Png,
    Pam,
}

impl Format {
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

type Names<T> = &'static [(&'static str, T)];

pub const ALPHA_MODES: Names<AlphaMode> = &[
    ("auto", AlphaMode::Auto),
    ("guess", AlphaMode::Guess),
    ("ignore", AlphaMode::Ignore),
    ("straight", AlphaMode::Straight),
    ("premultiplied", AlphaMode::Premultiplied),
];

pub const COMPRESSIONS: Names<Compression> = &[
    ("none", Compression::None),
    ("rle", Compression::Rle),
    ("huffman", Compression::Huffman),
    ("png", Compression::Png),
    ("jpeg", Compression::Jpeg),
];

pub const HEADERS: Names<HeaderVersion> = &[
    ("core", HeaderVersion::Core),
    ("os2", HeaderVersion::Os2),
    ("info", HeaderVersion::Info),
    ("v2", HeaderVersion::V2),
    ("v3", HeaderVersion::V3),
    ("v4", HeaderVersion::V4),
    ("v5", HeaderVersion::V5),
];

pub const ICON_KINDS: Names<IconKind> = &[
    ("ico", IconKind::Ico),
    ("cur", IconKind::Cur),
    ("os2-icon", IconKind::Os2Icon),
    ("os2-pointer", IconKind::Os2Pointer),
    ("os2-color-icon", IconKind::Os2ColorIcon),
    ("os2-color-pointer", IconKind::Os2ColorPointer),
    ("os2-array", IconKind::Os2Bitmap),
];

pub fn name_of<T: PartialEq>(names: Names<T>, value: &T) -> &'static str {
    names
        .iter()
        .find(|(_, known)| known == value)
        .map_or("other", |(name, _)| name)
}

pub fn named<T: Copy + Send + Sync>(names: Names<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names.iter().map(|(name, _)| name)).try_map(move |text| {
        names
            .iter()
            .find(|(name, _)| *name == text)
            .map(|(_, value)| *value)
            .ok_or("unknown name")
    })
}

pub fn one_of(numbers: &'static [&'static str]) -> impl TypedValueParser<Value = u16> {
    PossibleValuesParser::new(numbers).try_map(|text| text.parse())
}
