//! Puts converted pixels, and the stand-ins for skipped and missing ones, into the caller's buffer.

use core::ops::Range;

use crate::codecs::color::ColorTransform;
use crate::convert::converter::{Converter, Origin};
use crate::kernels::backend::Backend;
use crate::kernels::scan;
use crate::model::error::{Field, Result, ensure};
use crate::model::info::Compression;
use crate::model::limits::Limits;
use crate::model::options::{AlphaMode, DecodeOptions, SkippedPixels};
use crate::model::pixel::PixelFormat;
use crate::model::samples::Samples;
use crate::model::warning::{WarningKind, Warnings};
use crate::parse::layout::Layout;

/// The caller's buffer, and the part of the picture that goes there.
pub(super) struct Canvas<'a> {
    pub pixels: &'a mut [u8],
    pub stride: usize,
    pub columns: Range<u32>,
    /// Counted in the order in which they are stored.
    pub rows: Range<u32>,
    /// The buffer has them in the opposite order.
    pub flip: bool,
}

impl Canvas<'_> {
    /// The buffer from the first to the last of the lines that these stored rows go to.
    #[inline]
    pub fn lines(&mut self, rows: Range<u32>, format: PixelFormat) -> &mut [u8] {
        let first = if self.flip {
            self.rows.end - rows.end
        } else {
            rows.start - self.rows.start
        };
        let len = (rows.len() - 1) * self.stride + self.columns.len() * format.bytes_per_pixel();
        &mut self.pixels[first as usize * self.stride..][..len]
    }

    #[inline]
    pub fn line(&mut self, row: u32, format: PixelFormat) -> &mut [u8] {
        self.lines(row..row + 1, format)
    }
}

pub(super) struct Painter {
    pub format: PixelFormat,
    pub backend: Backend,
    pub limits: Limits,
    pub converter: Converter,
    /// The pixel for what RLE skips, at the front of the array. `None` leaves it untouched.
    skipped: Option<[u8; 16]>,
    /// The table's length, for as long as an index past it is still to be looked for.
    unchecked_table: Option<usize>,
}

/// What the rows hold by the time they reach the converter.
pub(super) fn origin<'a>(layout: &'a Layout, transform: Option<&'a ColorTransform>) -> Origin<'a> {
    let mut pixels = layout.pixels;
    if let (Compression::Rle | Compression::Huffman, Samples::Indexed { range, .. }) =
        (layout.info.compression, pixels.samples)
    {
        pixels.samples = Samples::Indexed { bits: 8, range };
    }
    let wants_ink = transform.is_some_and(ColorTransform::takes_cmyk);
    Origin {
        pixels,
        palette: if wants_ink {
            &layout.ink_table
        } else {
            &layout.info.palette
        },
        transform,
    }
}

impl Painter {
    #[inline]
    pub fn new(
        backend: Backend,
        layout: &Layout,
        options: &DecodeOptions,
        format: PixelFormat,
        transform: Option<&ColorTransform>,
    ) -> Result<Self> {
        let (info, from) = (&layout.info, origin(layout, transform));
        let mut converter = if format == PixelFormat::Cmyk8 {
            ensure!(
                info.is_cmyk,
                InvalidArgument,
                "the image has no CMYK samples"
            );
            // A table of inks is looked up like any other four bytes.
            let inks = Origin::new(
                crate::model::samples::Pixels {
                    alpha: crate::model::samples::Alpha::Straight,
                    ..from.pixels
                },
                &layout.ink_table,
            );
            if info.is_indexed {
                Converter::new(backend, inks, PixelFormat::Rgba8)
            } else {
                Converter::new(backend, Origin::new(from.pixels, &[]), format)
            }?
        } else {
            Converter::new(backend, from, format)?
        };
        let mut skipped = (options.skipped_pixels != SkippedPixels::Untouched).then_some([0; 16]);
        let shows_alpha = format.has_alpha() && options.alpha != AlphaMode::Ignore;
        let takes_first = options.skipped_pixels == SkippedPixels::FirstEntry
            || (options.skipped_pixels == SkippedPixels::Auto && !shows_alpha);
        if let Some(pixel) = skipped
            .as_mut()
            .filter(|_| takes_first && info.compression == Compression::Rle)
        {
            converter.row(&[0; 3], pixel, 1);
        }
        let is_short = info.is_indexed && info.palette.len() < 1 << info.bits_per_pixel.min(8);
        Ok(Self {
            format,
            backend,
            limits: options.limits,
            converter,
            skipped,
            unchecked_table: is_short.then_some(info.palette.len()),
        })
    }

    pub fn checks_indices(&self) -> bool {
        self.unchecked_table.is_some()
    }

    /// Looks for an index past the table among `width` indices of `bits` bits, from the row at `offset`.
    #[inline]
    pub fn check_indices(
        &mut self,
        row: &[u8],
        bits: u16,
        width: usize,
        offset: u64,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if let Some(entries) = self.unchecked_table {
            let highest = scan::highest_index(self.backend, row, bits, width);
            if usize::from(highest) >= entries {
                warnings.report(
                    WarningKind::IndexPastTable,
                    Field::new("index in the row", offset, highest),
                )?;
                self.unchecked_table = None;
            }
        }
        Ok(())
    }

    pub fn paint_skipped(&self, pixels: &mut [u8]) {
        let size = self.format.bytes_per_pixel();
        match &self.skipped {
            Some(pixel) if *pixel == [0; 16] => pixels.fill(0),
            Some(pixel) => pixels
                .chunks_exact_mut(size)
                .for_each(|to| to.copy_from_slice(&pixel[..size])),
            None => {}
        }
    }
}
