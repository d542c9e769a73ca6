//! From raw headers to one validated description of a picture. Every repair to them, and limit on them, is here.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::icon::MaskPlanes;
use super::parser::Parser;
use super::profile::ProfileSite;
use super::{bitmap, embedded, icon};
use crate::model::error::{Field, Result};
use crate::model::info::{Compression, Container, Hotspot, Info};
use crate::model::pixel::Color;
use crate::model::samples::Pixels;
use crate::schema::{FileHeader, IconDirEntry};

/// Where a container says that one of its pictures is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    /// A file header of any type, at offset 0 or inside an array.
    FileHeader(u64),
    /// An info header at offset 0.
    Dib,
    /// A DIB of doubled height or a PNG, and where the next entry or the end of the input is.
    IconEntry {
        at: u64,
        end: u64,
        hotspot: Option<Hotspot>,
        listed: Option<(u64, IconDirEntry)>,
    },
    /// A PNG or JPEG file.
    Stream(Compression),
}

/// What stands around an info header, which decides where its pixels are.
#[derive(Clone, Copy)]
pub(super) enum Framing {
    File { at: u64, header: FileHeader },
    Packed,
    SeparateBits(u64),
    IconEntry,
}

/// All that the row engine needs to know. It is large, and boxed because moving it would show in small images.
#[derive(Clone)]
pub(crate) struct Layout {
    pub info: Info,
    /// Where the info header is, or the stream if there is none.
    pub header_at: u64,
    pub table_at: u64,
    pub table_end: u64,
    /// The pixels of a stored row, or of a decoded row of an embedded picture.
    pub pixels: Pixels,
    /// Alpha is declared, but does not count if it turns out to be 0 everywhere.
    pub alpha_unconfirmed: bool,
    /// The table as C, M, Y and K, if that is how it is stored.
    pub ink_table: Vec<Color>,
    pub data_at: u64,
    /// `None` where compressed data runs to the end of a stream of unknown length.
    pub data_len: Option<u64>,
    /// The distance between uncompressed rows.
    pub stride: u64,
    pub profile: Option<ProfileSite>,
    pub mask: Option<MaskPlanes>,
}

impl Layout {
    #[inline]
    pub fn read(parser: &mut Parser<'_, '_>, site: Site) -> Result<Box<Self>> {
        match site {
            Site::FileHeader(at) => {
                let header = parser.file_header(at)?;
                match icon::os2_container(header.signature) {
                    Some(container) => icon::read_os2(parser, at, header, container),
                    None => bitmap::read_file(parser, at, header),
                }
            }
            Site::Dib => {
                let framing = parser
                    .source
                    .separate_bits()
                    .map_or(Framing::Packed, Framing::SeparateBits);
                bitmap::read(parser, 0, framing, Container::Dib, bitmap::Height::Plain)
            }
            Site::IconEntry {
                at,
                end,
                hotspot,
                listed,
            } => icon::read_entry(parser, at, end, hotspot, listed),
            Site::Stream(compression) => {
                let container = if compression == Compression::Png {
                    Container::Png
                } else {
                    Container::Jpeg
                };
                embedded::read_bare(parser, 0, compression, container)
            }
        }
    }

    pub fn data_end(&self) -> u64 {
        self.data_at.saturating_add(self.data_len.unwrap_or(0))
    }

    /// Where the pixels, and any mask that follows them, end.
    pub fn end(&self) -> u64 {
        self.mask.map_or(self.data_end(), |mask| {
            mask.and_at + mask.stride * u64::from(self.info.height)
        })
    }

    /// The field to blame when the pixel data as a whole is at fault.
    pub fn data_field(&self, available: u64) -> Field {
        Field::new(
            "bytes of pixel data",
            self.data_at,
            available.min(i64::MAX as u64) as i64,
        )
    }
}
