//! Kernels simple enough for the compiler to vectorise: deep formats, grey and CMYK.

use alloc::boxed::Box;

use bytemuck::{Pod, pod_read_unaligned};
use fearless_simd::Simd;

use super::alpha::straighten;
use super::fields::{Channel, rescale};
use super::rows::Rows;
use super::shuffle::Shuffle;
use super::stage::{RowKernel, Stage};
use crate::schema::RgbaMasks;

/// A kernel with one body, which is compiled once for each instruction set.
pub(crate) trait Plain {
    /// Bits in a pixel, before and after.
    const BITS: (usize, usize);

    fn row(&self, src: &[u8], dst: &mut [u8]);
}

impl<P: Plain> RowKernel for P {
    fn bits(&self) -> (usize, usize) {
        P::BITS
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        self.row(src, dst);
    }

    fn min_width(&self, _: usize) -> usize {
        0
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, _: S, rows: Rows<'_>) {
        rows.each(
            P::BITS,
            #[inline(always)]
            |src, dst| self.row(src, dst),
        );
    }
}

struct Map<From, To, F>(F, core::marker::PhantomData<fn(From) -> To>);

impl<From: Pod, To: Pod, F: Fn(From) -> To> Plain for Map<From, To, F> {
    const BITS: (usize, usize) = (size_of::<From>() * 8, size_of::<To>() * 8);

    #[inline(always)]
    fn row(&self, src: &[u8], dst: &mut [u8]) {
        for (from, to) in src
            .chunks_exact(size_of::<From>())
            .zip(dst.chunks_exact_mut(size_of::<To>()))
        {
            to.copy_from_slice(bytemuck::bytes_of(&self.0(pod_read_unaligned(from))));
        }
    }
}

/// The stage that applies `convert` to each pixel.
pub(super) fn map<From: Pod, To: Pod>(
    convert: impl Fn(From) -> To + Send + Sync + 'static,
) -> Box<dyn Stage> {
    Box::new(Map(convert, core::marker::PhantomData))
}

pub(crate) fn rgba8_to_rgba16() -> Box<dyn Stage> {
    map(|pixel: [u8; 4]| pixel.map(|value| u16::from(value) * 257))
}

pub(crate) fn rgba16_to_rgba8() -> Box<dyn Stage> {
    map(|pixel: [u16; 4]| pixel.map(|value| ((u32::from(value) + 128) / 257) as u8))
}

pub(crate) fn rgba8_to_float() -> Box<dyn Stage> {
    map(|pixel: [u8; 4]| pixel.map(|value| f32::from(value) / 255.0))
}

pub(crate) fn rgba16_to_float() -> Box<dyn Stage> {
    map(|pixel: [u16; 4]| pixel.map(|value| f32::from(value) / 65535.0))
}

pub(crate) fn float_to_rgba8() -> Box<dyn Stage> {
    map(|pixel: [f32; 4]| pixel.map(|value| (value * 255.0 + 0.5) as u8))
}

pub(crate) fn float_to_rgba16() -> Box<dyn Stage> {
    map(|pixel: [f32; 4]| pixel.map(|value| (value * 65535.0 + 0.5) as u16))
}

pub(crate) fn opaque_rgba16() -> Box<dyn Stage> {
    map(|[red, green, blue, _]: [u16; 4]| [red, green, blue, u16::MAX])
}

pub(crate) fn opaque_float() -> Box<dyn Stage> {
    map(|[red, green, blue, _]: [f32; 4]| [red, green, blue, 1.0])
}

pub(crate) fn gray_to_rgba8() -> Box<dyn Stage> {
    map(|gray: u8| ((u32::from(gray) * 0x01_0101) | 0xFF00_0000).to_le())
}

pub(crate) fn unpremultiply_rgba16() -> Box<dyn Stage> {
    map(|[red, green, blue, alpha]: [u16; 4]| {
        let straight = |color| straighten(color, alpha, u16::MAX);
        [straight(red), straight(green), straight(blue), alpha]
    })
}

pub(crate) fn unpremultiply_float() -> Box<dyn Stage> {
    map(|[red, green, blue, alpha]: [f32; 4]| {
        let straight = |color: f32| {
            if alpha > 0.0 {
                (color / alpha).min(1.0)
            } else {
                0.0
            }
        };
        [straight(red), straight(green), straight(blue), alpha]
    })
}

/// ITU-R BT.601 luma. The weights add up to 2¹⁶, so grey stays as it is.
pub(crate) fn rgba8_to_gray() -> Box<dyn Stage> {
    map(|pixel: u32| {
        let channel = |shift: u32| u32::from_le(pixel) >> shift & 0xFF;
        ((19595 * channel(0) + 38470 * channel(8) + 7471 * channel(16) + 32768) >> 16) as u8
    })
}

/// From the stored order: Y, M, C, K.
pub(crate) fn ymck_to_rgba8() -> Box<dyn Stage> {
    map(|[yellow, magenta, cyan, black]: [u8; 4]| {
        let light = |ink: u8| ((u16::from(!ink) * u16::from(!black) + 127) / 255) as u8;
        [light(cyan), light(magenta), light(yellow), 255]
    })
}

/// With no black ink, so that reading it back gives the same colours.
pub(crate) fn rgba8_to_ymck() -> Box<dyn Stage> {
    map(|[red, green, blue, _]: [u8; 4]| [!blue, !green, !red, 0])
}

pub(crate) fn swap_bytes16() -> Box<dyn Stage> {
    map(u16::swap_bytes)
}

/// Widens an `N`-byte pixel to four bytes, its bits staying where they are.
pub(crate) fn zero_extend<const N: usize>() -> Box<dyn Stage> {
    match N {
        1 => map(|pixel: u8| u32::from(pixel).to_le()),
        2 => map(|pixel: u16| u32::from(u16::from_le(pixel)).to_le()),
        _ => Box::new(Shuffle::<3, 4>::new(RgbaMasks::RGB888, RgbaMasks::RGB888)),
    }
}

/// The reverse of [`zero_extend`].
pub(crate) fn keep_low_bytes<const N: usize>() -> Box<dyn Stage> {
    map(|pixel: u32| -> [u8; N] {
        core::array::from_fn(|byte| (u32::from_le(pixel) >> (8 * byte)) as u8)
    })
}

pub(crate) fn fields_to_rgba16(masks: RgbaMasks) -> Box<dyn Stage> {
    let channels = Channel::all(masks);
    // A double is precise enough to round as the exact quotient would, and multiplying vectorises.
    let scales = channels.map(|Channel { max, absent, .. }| {
        (
            65535.0 / f64::from(max.max(1)),
            if max == 0 {
                f64::from(absent * 65535)
            } else {
                0.5
            },
        )
    });
    map(move |pixel: u32| -> [u16; 4] {
        core::array::from_fn(|c| {
            (f64::from(u32::from_le(pixel) >> channels[c].shift & channels[c].max) * scales[c].0
                + scales[c].1) as u16
        })
    })
}

pub(crate) fn fields_to_float(masks: RgbaMasks) -> Box<dyn Stage> {
    let channels = Channel::all(masks);
    map(move |pixel: u32| {
        channels.map(|Channel { shift, max, absent }| match max {
            0 => absent as f32,
            _ => (u32::from_le(pixel) >> shift & max) as f32 / max as f32,
        })
    })
}

pub(crate) fn rgba16_to_fields(masks: RgbaMasks) -> Box<dyn Stage> {
    let channels = Channel::all(masks);
    map(move |pixel: [u16; 4]| {
        let fields = pixel
            .into_iter()
            .zip(channels)
            .map(|(value, to)| rescale(value.into(), 65535, to.max) << to.shift);
        fields.fold(0, |pixel, field| pixel | field).to_le()
    })
}

pub(crate) fn float_to_fields(masks: RgbaMasks) -> Box<dyn Stage> {
    let channels = Channel::all(masks);
    map(move |pixel: [f32; 4]| {
        let scaled =
            |value: f32, max: u32| (f64::from(value.clamp(0.0, 1.0)) * f64::from(max) + 0.5) as u32;
        let fields = pixel
            .into_iter()
            .zip(channels)
            .map(|(value, to)| scaled(value, to.max) << to.shift);
        fields.fold(0, |pixel, field| pixel | field).to_le()
    })
}
