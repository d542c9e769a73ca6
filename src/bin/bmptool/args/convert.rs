//! The options of `convert`.

use std::path::PathBuf;

use bmp::{Color, Compression, HeaderVersion, Resolution, RgbaMasks};
use clap::Args;

use super::names::{COMPRESSIONS, Format, HEADERS, named, one_of};
use super::reading::Reading;
use super::values::{color, dpi, masks};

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
