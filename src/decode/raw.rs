//! The stored bytes, lent as they are.

use alloc::boxed::Box;

use super::icon_mask::IconMask;
use super::picture::{OpenPicture, Reader};
use crate::io::source::Source;
use crate::model::error::{Result, ensure};
use crate::model::info::Compression;
use crate::model::pixel::RowOrder;
use crate::parse::layout::Layout;
use crate::schema::RgbaMasks;
use crate::schema::sizes::row_bytes;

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
        let stored = (y < self.height).then(|| self.row_order.row(y, self.height))?;
        let len = row_bytes(self.width, self.bits_per_pixel) as usize;
        self.data.get(stored as usize * self.stride..)?.get(..len)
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
    /// In an OS/2 colour icon or pointer, the monochrome XOR plane, set where the screen is
    /// inverted.
    pub invert: Option<RawPixels<'a>>,
}

impl<'r> Reader<'r, '_> {
    pub fn raw_pixels(self) -> Result<RawPixels<'r>> {
        let layout = &self.picture.layout;
        let len = fetch_rows(self.source, layout)?;
        Ok(lend(self.source.slice(layout.data_at, len)?, layout))
    }

    pub fn icon_planes(self) -> Result<IconPlanes<'r>> {
        let OpenPicture { layout, state, .. } = self.picture;
        if let (None, Some(planes)) = (&state.mask, layout.mask) {
            let mask = IconMask::load(self.source, planes, layout.height, &self.options.limits)?;
            state.mask = Some(Box::new(mask));
        }
        let len = fetch_rows(self.source, layout)?;
        // A mask is in memory or has been copied, so the source need not move again.
        let source = &*self.source;
        let xor = lend(source.fetched(layout.data_at, len), layout);
        let Some(mask) = &state.mask else {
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
        let invert = mask.xor.as_ref().map(|xor| plane(xor.bytes(source)));
        Ok(IconPlanes {
            xor,
            and: Some(plane(mask.and.bytes(source))),
            invert,
        })
    }

    pub fn embedded_stream(self) -> Result<Option<&'r [u8]>> {
        let layout = &self.picture.layout;
        if !layout.compression.is_embedded() {
            return Ok(None);
        }
        self.source
            .slice(layout.data_at, layout.data_len.unwrap_or(0))
            .map(Some)
    }
}

/// Fetches all stored rows, and gives their length.
fn fetch_rows(source: &mut Source<'_>, layout: &Layout) -> Result<u64> {
    let compression = layout.compression;
    ensure!(
        compression == Compression::None,
        Unsupported,
        "only uncompressed pixels can be lent, and these are {compression}"
    );
    let found = source
        .slice(layout.data_at, layout.data_len.unwrap_or(0))?
        .len() as u64;
    let last_row = layout.stride.saturating_mul((layout.height - 1).into());
    if found < last_row.saturating_add(layout.pixels.samples.row_bytes(layout.width)) {
        return Err(layout.truncation(found, None));
    }
    Ok(found)
}

fn lend<'s>(data: &'s [u8], layout: &Layout) -> RawPixels<'s> {
    let Layout {
        width,
        height,
        bits_per_pixel,
        row_order,
        ..
    } = *layout;
    RawPixels {
        data,
        stride: layout.stride as usize,
        width,
        height,
        bits_per_pixel,
        row_order,
        masks: layout.masks(),
    }
}
