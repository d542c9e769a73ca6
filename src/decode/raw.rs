//! The stored bytes, lent as they are.

use super::decoder::Decoder;
use crate::io::source::Source;
use crate::model::error::{Result, ensure};
use crate::model::info::Compression;
use crate::model::pixel::RowOrder;
use crate::parse::layout::Layout;
use crate::schema::RgbaMasks;

/// Uncompressed rows as they are stored.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RawPixels<'a> {
    /// From the first stored row to the end of the last, which may lack its padding.
    pub data: &'a [u8],
    /// Bytes from one stored row to the next.
    pub stride: usize,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// The stored depth.
    pub bits_per_pixel: u16,
    /// Which row is stored first.
    pub row_order: RowOrder,
    /// The masks in effect, for 16-, 24- and 32-bit RGB.
    pub masks: Option<RgbaMasks>,
}

impl<'a> RawPixels<'a> {
    /// Row `y`, counted from the top, without its padding.
    pub fn row(&self, y: u32) -> Option<&'a [u8]> {
        let start =
            (y < self.height).then(|| self.row_order.row(y, self.height) as usize * self.stride)?;
        self.data
            .get(start..)?
            .get(..(u64::from(self.width) * u64::from(self.bits_per_pixel)).div_ceil(8) as usize)
    }
}

/// The planes of an icon or cursor, before they are combined.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct IconPlanes<'a> {
    /// The picture.
    pub xor: RawPixels<'a>,
    /// One bit a pixel, set where the screen shows through. `None` if the file lacks it.
    pub and: Option<RawPixels<'a>>,
    /// In an OS/2 colour icon or pointer, the monochrome XOR plane, set where the screen is inverted.
    pub invert: Option<RawPixels<'a>>,
}

impl Decoder<'_> {
    /// Lends the pixels of an uncompressed image. From memory this copies nothing; a stream is read into a buffer.
    pub fn raw_pixels(&mut self) -> Result<RawPixels<'_>> {
        stored_rows(&mut self.source, &self.picture.engine.layout)
    }

    /// Lends the planes of an icon, cursor or pointer that is not a PNG.
    pub fn icon_planes(&mut self) -> Result<IconPlanes<'_>> {
        let engine = &mut self.picture.engine;
        engine.load_mask(&mut self.source, &self.picture.options)?;
        let xor = stored_rows(&mut self.source, &engine.layout)?;
        let Some(mask) = &engine.mask else {
            return Ok(IconPlanes {
                xor,
                and: None,
                invert: None,
            });
        };
        let (stride, row_order) = (mask.planes.stride as usize, mask.planes.row_order);
        let plane = |data| RawPixels {
            data,
            stride,
            bits_per_pixel: 1,
            row_order,
            masks: None,
            ..xor
        };
        Ok(IconPlanes {
            xor,
            and: Some(plane(&mask.and)),
            invert: mask.xor.as_deref().map(plane),
        })
    }

    /// Lends the embedded PNG or JPEG, if that is how the picture is stored. This needs no codec.
    pub fn embedded_stream(&mut self) -> Result<Option<&[u8]>> {
        let layout = &self.picture.engine.layout;
        layout
            .info
            .compression
            .is_embedded()
            .then(|| {
                self.source
                    .slice(layout.data_at, layout.data_len.unwrap_or(0))
            })
            .transpose()
    }
}

fn stored_rows<'s>(source: &'s mut Source<'_>, layout: &Layout) -> Result<RawPixels<'s>> {
    let crate::model::info::Info {
        width,
        height,
        bits_per_pixel,
        row_order,
        masks,
        compression,
        ..
    } = layout.info;
    ensure!(
        compression == Compression::None,
        Unsupported,
        "only uncompressed pixels can be lent, and these are {compression}"
    );
    let data = source.slice(layout.data_at, layout.stride.saturating_mul(height.into()))?;
    let needed = layout
        .stride
        .saturating_mul((height - 1).into())
        .saturating_add(layout.pixels.samples.row_bytes(width));
    if (data.len() as u64) < needed {
        return Err(layout.truncation(data.len() as u64, None));
    }
    Ok(RawPixels {
        data,
        stride: layout.stride as usize,
        width,
        height,
        bits_per_pixel,
        row_order,
        masks,
    })
}
