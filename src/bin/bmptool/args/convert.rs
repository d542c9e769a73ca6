//! The arguments of `convert`.

use std::path::PathBuf;

use clap::Args;

use super::changing::Changing;
use super::names::{FORMATS, Format, named};
use super::reading::Reading;
use super::writing::Writing;

#[derive(Args)]
#[command(override_usage = "bmptool convert [OPTIONS] <IN> <OUT>\n       \
                            bmptool convert [OPTIONS] --out-dir <DIR> --to <FORMAT> <IN>...")]
pub struct Convert {
    /// IN is a bitmap, icon, cursor, executable, PNG, JPEG or PNM. OUT's extension says its format
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The output's format
    #[arg(long, value_name = "FORMAT", value_parser = named(FORMATS))]
    pub to: Option<Format>,
    /// Convert every file into this folder, on all cores
    #[arg(long, value_name = "DIR", requires = "to")]
    pub out_dir: Option<PathBuf>,
    #[command(flatten)]
    pub changing: Changing,
    #[command(flatten)]
    pub writing: Writing,
    #[command(flatten)]
    pub reading: Reading,
}
