//! An input picture as the commands see it: of any format that the tool reads, and upright.

use std::ops::Range;
use std::path::{Path, PathBuf};

use bmp::{
    Color, ColorSpace, Compression, Container, Decoder, Info, Limits, PixelFormat, Resolution,
    Shape, Warning, WarningKind,
};

use crate::args::reading::Reading;
use crate::failure::{About, Outcome, explained, say, severity, warn};
use crate::files::{self, Input};
use crate::memory::MemoryPicture;
use crate::orientation::Orientation;
use crate::stored::StoredPicture;

pub struct InputPicture {
    pub path: PathBuf,
    pub width: u32,
    pub height: u32,
    /// All that is known of the picture, and its pixels unless they are changed.
    stored: StoredPicture,
    orientation: Orientation,
    /// The changed pixels. They are made in the format that is asked for, so that indices and inks
    /// come through as they are.
    changed: Option<MemoryPicture>,
    limits: Limits,
}

/// A colour table that describes a picture fully, and the depth at which it was stored.
pub struct InputPalette {
    pub colors: Vec<Color>,
    pub bits: u16,
    /// Some pixels are transparent for another reason than their index.
    pub has_holes: bool,
}

impl InputPicture {
    pub fn open(path: &Path, reading: &Reading, limits: Limits) -> Outcome<Self> {
        Self::from_input(path, files::open(path).about(path)?, reading, limits)
    }

    /// `input` is the file at `path`, open at its start.
    pub fn from_input(
        path: &Path,
        input: Box<dyn Input>,
        reading: &Reading,
        limits: Limits,
    ) -> Outcome<Self> {
        let mut stored = StoredPicture::open(path, input, reading, limits).about(path)?;
        let orientation = if reading.no_auto_orient {
            Orientation::default()
        } else {
            stored.exif_orientation().about(path)?
        };
        let (width, height) = orientation.swap(stored.size());
        Ok(Self {
            path: path.into(),
            width,
            height,
            stored,
            orientation,
            changed: None,
            limits,
        })
    }

    /// Whether the decoder's size, pixels and stream are still this picture's.
    pub fn is_as_stored(&self) -> bool {
        self.orientation.is_upright()
    }

    pub fn decoder(&mut self) -> Option<&mut Decoder<'static>> {
        match &mut self.stored {
            StoredPicture::Bitmap(decoder) => Some(decoder),
            StoredPicture::Pnm(_) => None,
        }
    }

    pub fn info(&self) -> Option<&Info> {
        match &self.stored {
            StoredPicture::Bitmap(decoder) => Some(decoder.info()),
            StoredPicture::Pnm(_) => None,
        }
    }

    pub fn resolution(&self) -> Option<Resolution> {
        let stored = self.info()?.resolution?;
        let (x, y) = self.orientation.swap((stored.x, stored.y));
        Some(Resolution { x, y })
    }

    /// Whether this is the first picture of a PNM file that has more.
    pub fn starts_sequence(&self) -> bool {
        matches!(&self.stored, StoredPicture::Pnm(pnm) if pnm.is_followed_by_picture)
    }

    /// Whether a channel has more than 8 bits.
    pub fn is_deep(&self) -> bool {
        match &self.stored {
            StoredPicture::Bitmap(decoder) => decoder.info().bits_per_channel > 8,
            StoredPicture::Pnm(pnm) => pnm.is_deep(),
        }
    }

    /// Whether the pixels are 48- or 64-bit linear light.
    pub fn is_linear(&self) -> bool {
        self.info()
            .is_some_and(|info| info.compression == Compression::None && info.bits_per_pixel >= 48)
    }

    pub fn may_have_alpha(&self) -> bool {
        match &self.stored {
            StoredPicture::Bitmap(decoder) => decoder.info().has_alpha,
            StoredPicture::Pnm(pnm) => pnm.may_have_alpha(),
        }
    }

    pub fn read(
        &mut self,
        rows: Range<u32>,
        format: PixelFormat,
        out: &mut [u8],
    ) -> bmp::Result<()> {
        if self.is_as_stored() {
            return self.stored.read(rows, format, out);
        }
        let at_hand = self
            .changed
            .take()
            .filter(|held| held.shape.format == format);
        let changed = at_hand.map_or_else(|| self.change(format), Ok)?;
        out.copy_from_slice(self.changed.insert(changed).rows(rows));
        Ok(())
    }

    fn change(&mut self, format: PixelFormat) -> bmp::Result<MemoryPicture> {
        let (width, height) = self.stored.size();
        let shape = Shape::new(width, height, format);
        MemoryPicture::turned(shape, self.orientation, &self.limits, |rows, out| {
            self.stored.read(rows, format, out)
        })
    }

    pub fn palette(&mut self) -> bmp::Result<Option<InputPalette>> {
        let decoder = match &mut self.stored {
            StoredPicture::Pnm(pnm) => {
                return Ok(pnm.gray_levels().map(|colors| InputPalette {
                    bits: match colors.len() {
                        ..=2 => 1,
                        3..=16 => 4,
                        _ => 8,
                    },
                    colors,
                    has_holes: pnm.is_truncated(),
                }));
            }
            StoredPicture::Bitmap(decoder) if !decoder.info().is_indexed => return Ok(None),
            StoredPicture::Bitmap(decoder) => decoder,
        };
        let (info, bits) = (decoder.info(), decoder.info().bits_per_pixel);
        let has_mask =
            !matches!(info.container, Container::Bmp | Container::Dib) && info.header.is_some();
        // Only the pixels can show whether they are all there and all within the table.
        if info.has_alpha || info.palette.len() < 1 << bits.min(8) {
            decoder.verify()?;
        }
        let leaves_gaps =
            |kind| matches!(kind, WarningKind::SkippedPixels | WarningKind::Truncated);
        let has_gaps = decoder
            .warnings()
            .iter()
            .any(|warning| leaves_gaps(warning.kind));
        Ok(Some(InputPalette {
            colors: decoder.output_palette()?,
            bits,
            has_holes: has_mask || has_gaps,
        }))
    }

    /// For an output that has no place for a profile.
    pub fn report_lost_profile(&mut self, reading: &Reading) {
        let has_profile = self
            .decoder()
            .is_some_and(|decoder| matches!(decoder.color_space(), Ok(ColorSpace::Profile(_))));
        if has_profile && !reading.color_manage {
            warn(
                &self.path,
                "the output cannot hold the colour profile; `convert --color-manage` applies it",
            );
        }
    }

    pub fn report_warnings(&self) {
        let path = self.path.display();
        match &self.stored {
            StoredPicture::Bitmap(decoder) => {
                // That note has no bearing on the pixels.
                let matters = |warning: &&Warning| warning.kind != WarningKind::SizeRounded;
                for warning in decoder.warnings().iter().filter(matters) {
                    let (severity, text) = (severity(warning), explained(warning));
                    say(format_args!("{path}: {severity}: {text}"));
                }
            }
            StoredPicture::Pnm(pnm) => {
                pnm.warnings
                    .iter()
                    .for_each(|warning| warn(&self.path, warning));
                if pnm.is_followed_by_picture {
                    say(format_args!(
                        "{path}: note: taking the first of several pictures"
                    ));
                }
            }
        }
    }
}
