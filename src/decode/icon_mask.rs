//! Applies an icon's AND mask to painted rows.

use super::canvas::Canvas;
use super::plan::Plan;
use crate::convert::converter::Converter;
use crate::io::excerpt::Excerpt;
use crate::io::source::Source;
use crate::kernels::indices::index_at;
use crate::kernels::rle::paint::AnyPixel;
use crate::model::error::{Result, ensure};
use crate::model::limits::Limits;
use crate::model::options::DecodeOptions;
use crate::model::pixel::{Color, PixelFormat};
use crate::parse::layout::{Layout, MaskPlanes};

pub(super) struct IconMask {
    pub planes: MaskPlanes,
    pub and: Excerpt,
    /// Which masked pixels invert: an OS/2 plane, or else those of a cursor that are stored white.
    pub xor: Option<Excerpt>,
}

impl IconMask {
    pub fn load(
        source: &mut Source<'_>,
        planes: MaskPlanes,
        height: u32,
        limits: &Limits,
    ) -> Result<Self> {
        let len = limits.approve(planes.stride * u64::from(height), "the icon's mask")?;
        let mut plane = |at: u64| {
            let plane = Excerpt::new(source, at, len as u64)?;
            ensure!(
                plane.bytes(source).len() == len,
                Truncated,
                "the icon's mask at offset {at} is truncated"
            );
            Ok(plane)
        };
        Ok(Self {
            planes,
            and: plane(planes.and_at)?,
            xor: planes.xor_at.map(plane).transpose()?,
        })
    }

    /// Masked pixels become transparent, but those of a cursor that invert the screen become opaque
    /// black.
    pub fn apply(
        &self,
        source: &Source<'_>,
        layout: &Layout,
        plan: &Plan,
        options: &DecodeOptions,
        canvas: &mut Canvas<'_>,
    ) -> Result<()> {
        let format = plan.format;
        if matches!(format, PixelFormat::Indexed8 | PixelFormat::Cmyk8) {
            return Ok(());
        }
        let size = canvas.pixel_bytes;
        let masked = plan
            .shows_transparency(options)
            .then_some(&plan.transparent);
        let black = match layout.container.is_cursor() {
            true => Some(Converter::color(Color::BLACK, format)?),
            false if masked.is_some() => None,
            false => return Ok(()),
        };
        let (and, xor) = (
            self.and.bytes(source),
            self.xor.as_ref().map(|xor| xor.bytes(source)),
        );
        let columns = canvas.columns.start as usize..canvas.columns.end as usize;
        for row in canvas.rows.clone() {
            let y = layout.row_order.row(row, layout.height);
            let start =
                self.planes.row_order.row(y, layout.height) as usize * self.planes.stride as usize;
            let line = canvas.line(row);
            for x in set_bits(&and[start..], columns.clone()) {
                let pixel = &mut line[(x - columns.start) * size..][..size];
                let inverts = xor.is_some_and(|xor| index_at::<1>(&xor[start..], x) != 0);
                match (&black, masked) {
                    (Some(black), _) if inverts => set(pixel, black),
                    (_, Some(masked)) => set(pixel, masked),
                    _ => {}
                }
            }
        }
        Ok(())
    }
}

/// The common size spares a call.
#[inline]
fn set(pixel: &mut [u8], value: &AnyPixel) {
    match <&mut [u8; 4]>::try_from(&mut *pixel) {
        Ok(four) => four.copy_from_slice(&value[..4]),
        Err(_) => pixel.copy_from_slice(&value[..pixel.len()]),
    }
}

/// Those of `columns` whose bit is set in a row of a plane, which is padded to whole words.
#[inline]
fn set_bits(row: &[u8], columns: core::ops::Range<usize>) -> impl Iterator<Item = usize> {
    let words = row.as_chunks::<4>().0;
    let in_word = move |word: usize| {
        let mut bits = u32::from_be_bytes(words[word]);
        core::iter::from_fn(move || {
            let from_right = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(word * 32 + 31 - from_right)
        })
    };
    (columns.start / 32..columns.end.div_ceil(32))
        .flat_map(in_word)
        .filter(move |x| columns.contains(x))
}
