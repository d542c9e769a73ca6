//! The rarer conversions, as one function of a pixel each: deep formats and CMYK.

use core::marker::PhantomData;

use bytemuck::{Pod, pod_read_unaligned};

use super::arithmetic::{Channel, straighten};
use super::backend::Backend;
use super::bytes::Luma;
use super::rows::{PixelBits, Rows};
use super::stage::Stage;
use crate::schema::RgbaMasks;

/// A stage that needs no settings.
pub(crate) type Fixed = &'static dyn Stage;

/// The stage that applies a function to each pixel.
pub(super) struct Map<From, To, F>(F, PhantomData<fn(From) -> To>);

pub(super) const fn map<From, To, F: Fn(From) -> To>(convert: F) -> Map<From, To, F> {
    Map(convert, PhantomData)
}

impl<From: Pod, To: Pod, F: Fn(From) -> To + Send + Sync> Stage for Map<From, To, F> {
    fn pixel_bits(&self) -> PixelBits {
        (size_of::<From>() * 8, size_of::<To>() * 8)
    }

    fn run(&self, _: Backend, rows: Rows<'_>) {
        match cfg!(minimal) {
            true => each_pixel(rows, self.pixel_bits(), &|from, to| self.pixel(from, to)),
            false => rows.each(self.pixel_bits(), |src, dst| self.row(src, dst)),
        }
    }
}

/// Slower than a loop for each conversion, and much smaller.
#[inline(never)]
fn each_pixel(rows: Rows<'_>, bits: PixelBits, convert: &dyn Fn(&[u8], &mut [u8])) {
    rows.each(bits, |src, dst| {
        let pixels = src.chunks_exact(bits.0 / 8);
        (pixels.zip(dst.chunks_exact_mut(bits.1 / 8))).for_each(|(from, to)| convert(from, to));
    });
}

impl<From: Pod, To: Pod, F: Fn(From) -> To> Map<From, To, F> {
    #[inline(always)]
    fn row(&self, src: &[u8], dst: &mut [u8]) {
        let pixels = src.chunks_exact(size_of::<From>());
        for (from, to) in pixels.zip(dst.chunks_exact_mut(size_of::<To>())) {
            self.pixel(from, to);
        }
    }

    #[inline(always)]
    fn pixel(&self, from: &[u8], to: &mut [u8]) {
        to.copy_from_slice(bytemuck::bytes_of(&self.0(pod_read_unaligned(from))));
    }
}

pub(crate) const RGBA16_TO_RGBA8: Fixed =
    &map(|pixel: [u16; 4]| pixel.map(|value| ((u32::from(value) + 128) / 257) as u8));

pub(crate) const RGBA8_TO_FLOAT: Fixed =
    &map(|pixel: [u8; 4]| pixel.map(|value| f32::from(value) / 255.0));

pub(crate) const RGBA16_TO_FLOAT: Fixed =
    &map(|pixel: [u16; 4]| pixel.map(|value| f32::from(value) / 65535.0));

pub(crate) const FLOAT_TO_RGBA8: Fixed =
    &map(|pixel: [f32; 4]| pixel.map(|value| (value * 255.0 + 0.5) as u8));

pub(crate) const FLOAT_TO_RGBA16: Fixed =
    &map(|pixel: [f32; 4]| pixel.map(|value| (value * 65535.0 + 0.5) as u16));

pub(crate) const GRAY16_TO_RGBA16: Fixed = &map(|gray: u16| [gray, gray, gray, u16::MAX]);

pub(crate) const RGBA16_TO_GRAY16: Fixed =
    &map(|[red, green, blue, _]: [u16; 4]| Luma::of_rgb(32).of([red, green, blue]));

pub(crate) const OPAQUE_RGBA8: Fixed =
    &map(|[red, green, blue, _]: [u8; 4]| [red, green, blue, u8::MAX]);

pub(crate) const OPAQUE_RGBA16: Fixed =
    &map(|[red, green, blue, _]: [u16; 4]| [red, green, blue, u16::MAX]);

pub(crate) const OPAQUE_FLOAT: Fixed =
    &map(|[red, green, blue, _]: [f32; 4]| [red, green, blue, 1.0]);

pub(crate) const UNPREMULTIPLY_RGBA16: Fixed = &map(|[red, green, blue, alpha]: [u16; 4]| {
    let straight = |color| straighten(color, alpha, u16::MAX);
    [straight(red), straight(green), straight(blue), alpha]
});

pub(crate) const UNPREMULTIPLY_FLOAT: Fixed = &map(|[red, green, blue, alpha]: [f32; 4]| {
    let straight = |color: f32| {
        if alpha > 0.0 {
            (color / alpha).min(1.0)
        } else {
            0.0
        }
    };
    [straight(red), straight(green), straight(blue), alpha]
});

/// From the stored order: Y, M, C, K.
pub(crate) const YMCK_TO_RGBA8: Fixed = &map(|[yellow, magenta, cyan, black]: [u8; 4]| {
    let light = |ink: u8| ((u16::from(!ink) * u16::from(!black) + 127) / 255) as u8;
    [light(cyan), light(magenta), light(yellow), 255]
});

/// With no black ink, so that reading it back gives the same colours.
pub(crate) const RGBA8_TO_YMCK: Fixed =
    &map(|[red, green, blue, _]: [u8; 4]| [!blue, !green, !red, 0]);

pub(crate) const SWAP_BYTES16: Fixed = &map(u16::swap_bytes);

/// Between pixels of one or two bytes and those of four, their bits staying where they are.
pub(crate) const EXTEND_8: Fixed = &map(|pixel: u8| u32::from(pixel).to_le());
pub(crate) const EXTEND_16: Fixed = &map(|pixel: u16| u32::from(u16::from_le(pixel)).to_le());
pub(crate) const KEEP_LOW_16: Fixed = &map(|pixel: u32| (u32::from_le(pixel) as u16).to_le());

/// Between 32-bit pixels with any masks and the deep formats.
#[derive(Clone, Copy)]
pub(crate) enum DeepFields {
    ToRgba16(RgbaMasks),
    ToFloat(RgbaMasks),

    FromFloat(RgbaMasks),
}

impl Stage for DeepFields {
    fn pixel_bits(&self) -> PixelBits {
        match self {
            Self::ToRgba16(_) => (32, 64),
            Self::ToFloat(_) => (32, 128),

            Self::FromFloat(_) => (128, 32),
        }
    }

    fn run(&self, backend: Backend, rows: Rows<'_>) {
        match *self {
            Self::ToRgba16(masks) => fields_to_rgba16(masks).run(backend, rows),
            Self::ToFloat(masks) => fields_to_float(masks).run(backend, rows),
            Self::FromFloat(masks) => float_to_fields(masks).run(backend, rows),
        }
    }
}

fn fields_to_rgba16(masks: RgbaMasks) -> impl Stage {
    // A double is precise enough to round as the exact quotient would, and multiplying vectorises.
    let scales = Channel::all(masks).map(|channel| match channel.max {
        0 => (channel, 0.0, f64::from(channel.absent * 65535)),
        max => (channel, 65535.0 / f64::from(max), 0.5),
    });
    map(move |pixel: u32| {
        scales.map(|(Channel { shift, max, .. }, factor, bias)| {
            (f64::from(u32::from_le(pixel) >> shift & max) * factor + bias) as u16
        })
    })
}

fn fields_to_float(masks: RgbaMasks) -> impl Stage {
    let channels = Channel::all(masks);
    map(move |pixel: u32| {
        channels.map(|Channel { shift, max, absent }| match max {
            0 => absent as f32,
            _ => (u32::from_le(pixel) >> shift & max) as f32 / max as f32,
        })
    })
}

fn float_to_fields(masks: RgbaMasks) -> impl Stage {
    let channels = Channel::all(masks);
    let field = |(value, to): (f32, Channel)| {
        ((f64::from(value.clamp(0.0, 1.0)) * f64::from(to.max) + 0.5) as u32) << to.shift
    };
    map(move |pixel: [f32; 4]| {
        let fields = pixel.into_iter().zip(channels).map(field);
        fields.fold(0, |pixel, field| pixel | field).to_le()
    })
}
