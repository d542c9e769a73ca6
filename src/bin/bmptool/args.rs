//! The command line.

use std::path::{Path, PathBuf};

use bmp::{AlphaMode, Color, Compression, HeaderVersion, Hotspot, IconKind, Resolution, RgbaMasks};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

/// Inspect, check, convert and edit BMP files, DIBs, icons and cursors
///
/// A file named - is standard input or output. An input's content decides its format, never its
/// name. Output is completed before it replaces a file.
///
/// Exit status: 0 when done, with any warnings on standard error; 1 for bad input or I/O; 2 for bad usage.
#[derive(Parser)]
#[command(name = "bmptool", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Lift the limits on a picture's size and on memory, for input that you trust
    #[arg(long, global = true)]
    pub no_limits: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Explain every field, with its offset
    Info(Info),
    /// Check files strictly against the format's rules
    Check(Check),
    /// Convert between bitmap variants, PNG, JPEG and PNM/PAM
    Convert(Convert),
    /// Change only what is asked, and keep every other byte
    Edit(Edit),
    /// Build an icon or cursor from pictures
    Icon(Icon),
    /// Print a completion script
    Completions {
        /// The shell to print it for
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Args)]
pub struct Info {
    /// Print a JSON array with one object for each file
    #[arg(long)]
    pub json: bool,
    /// Also list each pixel's index or colour
    #[arg(long)]
    pub pixels: bool,
    /// The files to explain
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Check {
    /// The files to check
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Which picture of an icon or array to take, from 0 [default: the largest]
    #[arg(long, value_name = "N")]
    pub entry: Option<usize>,
    /// Where alpha comes from [default: auto]
    #[arg(long, value_name = "MODE", value_parser = named(ALPHA_MODES))]
    pub alpha: Option<AlphaMode>,
    /// Accept truncated pixel data; what is missing becomes transparent
    #[arg(long, conflicts_with = "strict")]
    pub salvage: bool,
    /// Refuse any violation of the format
    #[arg(long)]
    pub strict: bool,
    /// Convert to sRGB from the profile, or from the endpoints and gammas
    #[arg(long)]
    pub color_manage: bool,
    /// Take a JPEG's pixels as stored, whatever its EXIF orientation says
    #[arg(long)]
    pub no_auto_orient: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct Writing {
    /// The output's format [default: by its extension]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<Format>,
    /// Bits in a pixel
    #[arg(long, value_name = "N", value_parser = one_of(&["1", "2", "4", "8", "16", "24", "32", "48", "64"]))]
    pub bits: Option<u16>,
    /// Channel masks: 555, 565, 1555, 4444, or R,G,B[,A] in hexadecimal
    #[arg(long, value_parser = masks)]
    pub masks: Option<RgbaMasks>,
    /// How to code the pixels [default: none]
    #[arg(long, value_parser = named(COMPRESSIONS))]
    pub compression: Option<Compression>,
    /// The info header [default: the most widely read one that holds the image]
    #[arg(long, value_parser = named(HEADERS))]
    pub header: Option<HeaderVersion>,
    /// Store the top row first
    #[arg(long)]
    pub top_down: bool,
    /// Dots per inch [default: the input's]
    #[arg(long, value_name = "N", value_parser = dpi)]
    pub dpi: Option<Resolution>,
    /// Allow colours to be replaced so that they fit the table
    #[arg(long)]
    pub quantize: bool,
    /// Diffuse the error of --quantize or of narrow channels
    #[arg(long)]
    pub dither: bool,
    /// Bits in a channel [default: 8 for PAM, otherwise the input's]
    #[arg(long, value_parser = one_of(&["8", "16"]))]
    pub depth: Option<u16>,
    /// The colour table, in this order
    #[arg(long, value_name = "RRGGBB,...", value_delimiter = ',', value_parser = color)]
    pub palette: Option<Vec<Color>>,
    /// Write transparent pixels as RLE skips
    #[arg(long)]
    pub skip_transparent: bool,
    /// Store CMYK
    #[arg(long)]
    pub cmyk: bool,
    /// Leave out the input's colour profile
    #[arg(long)]
    pub drop_profile: bool,
    /// The quality of --compression jpeg [default: 90]
    #[arg(long, value_name = "1-100", value_parser = clap::value_parser!(u8).range(1..=100))]
    pub quality: Option<u8>,
}

#[derive(Args)]
pub struct Convert {
    /// A bitmap, icon, cursor, PNG, JPEG, PNM or PAM
    #[arg(value_name = "IN")]
    pub input: PathBuf,
    /// A .bmp, .dib, .ico, .cur, .png or .pam file
    #[arg(value_name = "OUT")]
    pub output: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub writing: Writing,
}

#[derive(Args)]
pub struct Edit {
    /// Set the dots per inch
    #[arg(long, value_name = "N", value_parser = dpi)]
    pub dpi: Option<Resolution>,
    /// Embed this ICC profile, upgrading the header if need be
    #[arg(long, value_name = "FILE")]
    pub profile: Option<PathBuf>,
    /// Rewrite faulty fields so that `check` passes and the pixels are the same
    #[arg(long)]
    pub repair: bool,
    /// The file to read
    #[arg(value_name = "IN")]
    pub input: PathBuf,
    /// The file to write, which may be IN
    #[arg(value_name = "OUT")]
    pub output: PathBuf,
}

#[derive(Args)]
pub struct Icon {
    /// Where a cursor points
    #[arg(long, value_name = "X,Y", value_parser = hotspot)]
    pub hotspot: Option<Hotspot>,
    /// What to write [default: by the extension .ico or .cur]
    #[arg(long, value_name = "FORMAT", value_parser = named(ICON_KINDS))]
    pub to: Option<IconKind>,
    /// Bits in a pixel of each entry [default: 32, or 24 for OS/2]
    #[arg(long, value_name = "N", value_parser = one_of(&["1", "4", "8", "24", "32"]))]
    pub bits: Option<u16>,
    /// How to code each entry [default: png from 256 pixels]
    #[arg(long, value_parser = named(&[("none", Compression::None), ("png", Compression::Png)]))]
    pub compression: Option<Compression>,
    /// Allow colours to be replaced and alpha rounded, to fit fewer than 32 bits
    #[arg(long)]
    pub quantize: bool,
    /// Take a JPEG's pixels as stored, whatever its EXIF orientation says
    #[arg(long)]
    pub no_auto_orient: bool,
    /// The file to write
    #[arg(value_name = "OUT")]
    pub output: PathBuf,
    /// One picture for each entry, or an icon for all of its entries
    #[arg(required = true, value_name = "IN")]
    pub inputs: Vec<PathBuf>,
}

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

const ALPHA_MODES: Names<AlphaMode> = &[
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

const ICON_KINDS: Names<IconKind> = &[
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

fn named<T: Copy + Send + Sync>(names: Names<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names.iter().map(|(name, _)| name)).try_map(move |text| {
        names
            .iter()
            .find(|(name, _)| *name == text)
            .map(|(_, value)| *value)
            .ok_or("unknown name")
    })
}

fn one_of(numbers: &'static [&'static str]) -> impl TypedValueParser<Value = u16> {
    PossibleValuesParser::new(numbers).try_map(|text| text.parse())
}

fn hexadecimal(text: &str) -> Option<u32> {
    let text = text.trim().to_ascii_lowercase();
    u32::from_str_radix(text.trim_start_matches("0x").trim_start_matches('#'), 16).ok()
}

fn masks(text: &str) -> Result<RgbaMasks, &'static str> {
    let all =
        |parse: fn(&str) -> Option<u32>| text.split(',').map(parse).collect::<Option<Vec<_>>>();
    let is_one_run =
        |mask: &u32| mask.count_ones() + mask.leading_zeros() + mask.trailing_zeros() >= 32;
    // Digits that make no masks as hexadecimal are decimal.
    let numbers = all(hexadecimal).filter(|masks| masks.iter().all(is_one_run));
    let numbers = numbers
        .or_else(|| all(|part| part.trim().parse().ok()))
        .or_else(|| all(hexadecimal));
    match (text, numbers.as_deref()) {
        ("555", _) => Ok(RgbaMasks::RGB555),
        ("565", _) => Ok(RgbaMasks::RGB565),
        ("1555", _) => Ok(RgbaMasks::ARGB1555),
        ("4444", _) => Ok(RgbaMasks::ARGB4444),
        (_, Some(&[red, green, blue])) => Ok(RgbaMasks::new(red, green, blue, 0)),
        (_, Some(&[red, green, blue, alpha])) => Ok(RgbaMasks::new(red, green, blue, alpha)),
        _ => Err(
            "expected 555, 565, 1555, 4444, or three or four hexadecimal masks such as 0xF800,0x7E0,0x1F",
        ),
    }
}

fn color(text: &str) -> Result<Color, &'static str> {
    match hexadecimal(text).map(u32::to_be_bytes) {
        Some([0, red, green, blue]) if text.trim().trim_start_matches('#').len() == 6 => {
            Ok(Color::rgb(red, green, blue))
        }
        _ => Err("expected six hexadecimal digits"),
    }
}

fn dpi(text: &str) -> Result<Resolution, &'static str> {
    let dpi = text
        .parse()
        .ok()
        .filter(|dpi: &f64| (0.0..=50_000_000.0).contains(dpi));
    dpi.map(Resolution::from_dpi)
        .ok_or("expected a number from 0 to 50000000")
}

fn hotspot(text: &str) -> Result<Hotspot, &'static str> {
    let parse = |(x, y): (&str, &str)| {
        Some(Hotspot {
            x: x.trim().parse().ok()?,
            y: y.trim().parse().ok()?,
        })
    };
    text.split_once(',')
        .and_then(parse)
        .ok_or("expected two whole numbers, such as 3,4")
}
