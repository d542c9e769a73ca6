//! An input picture of any format that the tool reads.

use std::io::{Read, Seek};
use std::ops::Range;
use std::path::{Path, PathBuf};

use bmp::{
    AlphaMode, Color, Compression, Container, DecodeOptions, Decoder, EntryChoice, Info, InputKind,
    Limits, PixelFormat, Rect, RowSource, Source, Tolerance, WarningKind,
};

use crate::args::Reading;
use crate::failure::{About, Outcome, say, severity};
use crate::files;
use crate::pnm::Pnm;
use crate::rows::Rows;

enum Kind {
    Bitmap(Box<Decoder<'static>>),
    Pnm(Pnm),
}

pub struct Picture {
    pub path: PathBuf,
    pub width: u32,
    pub height: u32,
    kind: Kind,
}

/// A table that describes a picture fully, and the depth at which it was stored.
pub struct Table {
    pub colors: Vec<Color>,
    pub bits: u16,
    /// Some pixels are transparent for another reason than their index.
    pub has_holes: bool,
}

impl Picture {
    pub fn open(path: &Path, reading: &Reading, limits: Limits) -> Outcome<Self> {
        Self::from_input(path, files::open(path).about(path)?, reading, limits)
    }

    /// `input` is the file at `path`, open at its start.
    pub fn from_input(
        path: &Path,
        input: Box<dyn files::Input>,
        reading: &Reading,
        limits: Limits,
    ) -> Outcome<Self> {
        let kind = Kind::open(input, reading, limits).about(path)?;
        let (width, height) = match &kind {
            Kind::Bitmap(decoder) => (decoder.width(), decoder.height()),
            Kind::Pnm(pnm) => (pnm.width, pnm.height),
        };
        Ok(Self {
            path: path.into(),
            width,
            height,
            kind,
        })
    }

    pub fn decoder(&mut self) -> Option<&mut Decoder<'static>> {
        match &mut self.kind {
            Kind::Bitmap(decoder) => Some(decoder),
            Kind::Pnm(_) => None,
        }
    }

    pub fn info(&self) -> Option<&Info> {
        match &self.kind {
            Kind::Bitmap(decoder) => Some(decoder.info()),
            Kind::Pnm(_) => None,
        }
    }

    /// Whether a channel has more than 8 bits.
    pub fn is_deep(&self) -> bool {
        match &self.kind {
            Kind::Bitmap(decoder) => decoder.info().bits_per_channel > 8,
            Kind::Pnm(pnm) => pnm.max > 255,
        }
    }

    /// Whether the pixels are 48- or 64-bit linear light.
    pub fn is_linear(&self) -> bool {
        self.info()
            .is_some_and(|info| info.compression == Compression::None && info.bits_per_pixel >= 48)
    }

    pub fn read(
        &mut self,
        rows: Range<u32>,
        format: PixelFormat,
        out: &mut [u8],
    ) -> bmp::Result<()> {
        match &mut self.kind {
            Kind::Bitmap(decoder) => decoder.read_rect(
                Rect {
                    x: 0,
                    y: rows.start,
                    width: self.width,
                    height: rows.len() as u32,
                },
                format,
                out,
                0,
            ),
            Kind::Pnm(pnm) => Ok(pnm.read(rows, format, out)?),
        }
    }

    /// Whether any pixel is less than opaque. This may read them all.
    pub fn uses_alpha(&mut self) -> bmp::Result<bool> {
        let is_possible = match &self.kind {
            Kind::Bitmap(decoder) => decoder.info().has_alpha,
            Kind::Pnm(pnm) => pnm.has_alpha,
        };
        Ok(is_possible && self.has_alpha_other_than(0xFF)?)
    }

    pub fn has_visible_pixel(&mut self) -> bmp::Result<bool> {
        self.has_alpha_other_than(0)
    }

    /// Whether any alpha sample has a byte that differs from `usual`.
    fn has_alpha_other_than(&mut self, usual: u8) -> bmp::Result<bool> {
        let (format, height) = (
            if self.is_deep() {
                PixelFormat::Rgba16
            } else {
                PixelFormat::Rgba8
            },
            self.height,
        );
        let (size, mut rows) = (
            format.bytes_per_pixel(),
            Rows::new(self, format, Vec::new()),
        );
        for y in (0..height).rev() {
            if rows
                .row(y)?
                .chunks_exact(size)
                .any(|pixel| pixel[size - 1] != usual || pixel[size - size / 4] != usual)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn table(&mut self) -> bmp::Result<Option<Table>> {
        let decoder = match &mut self.kind {
            Kind::Pnm(pnm) => return Ok(pnm.table()),
            Kind::Bitmap(decoder) if !decoder.info().is_indexed => return Ok(None),
            Kind::Bitmap(decoder) => decoder,
        };
        let (info, bits) = (decoder.info(), decoder.info().bits_per_pixel);
        let has_mask =
            !matches!(info.container, Container::Bmp | Container::Dib) && info.header.is_some();
        // Only the pixels can show whether they are all there and all within the table.
        if info.has_alpha || info.palette.len() < 1 << bits.min(8) {
            decoder.verify()?;
        }
        let has_gaps = decoder.warnings().iter().any(|warning| {
            matches!(
                warning.kind,
                WarningKind::SkippedPixels | WarningKind::Truncated
            )
        });
        Ok(Some(Table {
            colors: decoder.output_palette()?,
            bits,
            has_holes: has_mask || has_gaps,
        }))
    }

    /// For an output that has no place for a profile.
    pub fn report_lost_profile(&mut self, reading: &Reading) {
        let has_profile = self.decoder().is_some_and(|decoder| {
            matches!(decoder.color_space(), Ok(bmp::ColorSpace::Profile(_)))
        });
        if has_profile && !reading.color_manage {
            crate::failure::warn(
                &self.path,
                "the output cannot hold the colour profile; `convert --color-manage` applies it",
            );
        }
    }

    pub fn report_warnings(&self) {
        if let Kind::Bitmap(decoder) = &self.kind {
            decoder.warnings().iter().for_each(|warning| {
                say(format_args!(
                    "{}: {}: {warning}",
                    self.path.display(),
                    severity(warning)
                ))
            });
        }
    }
}

impl Kind {
    fn open(
        mut input: Box<dyn files::Input>,
        reading: &Reading,
        limits: Limits,
    ) -> bmp::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(2).read_to_end(&mut start)?;
        input.rewind()?;
        let alpha = reading.alpha.unwrap_or_default();
        if matches!(start[..], [b'P', b'1'..=b'7']) {
            if reading.entry.is_some_and(|entry| entry > 0) || alpha == AlphaMode::Premultiplied {
                return Err(std::io::Error::other(
                    "a PNM or PAM file has one entry, and straight alpha",
                )
                .into());
            }
            return Ok(Self::Pnm(Pnm::open(
                input,
                alpha != AlphaMode::Ignore,
                limits,
            )?));
        }
        let tolerance = match (reading.strict, reading.salvage) {
            (true, _) => Tolerance::Strict,
            (_, true) => Tolerance::Salvage,
            _ => Tolerance::Normal,
        };
        let options = DecodeOptions::new()
            .limits(limits)
            .input_kind(InputKind::AnyPicture)
            .tolerance(tolerance)
            .alpha(alpha);
        let options = options.color_management(reading.color_manage).entry(
            reading
                .entry
                .map_or(EntryChoice::Largest, EntryChoice::Index),
        );
        Ok(Self::Bitmap(Box::new(Decoder::with_options(
            Source::seekable(input)?,
            options,
        )?)))
    }
}
