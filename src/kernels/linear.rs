//! 48- and 64-bit pixels: blue, green, red and alpha in signed 2.13 fixed point, linear light.

use alloc::boxed::Box;

use fearless_simd::prelude::*;

use super::per_pixel::map;
use super::rows::Rows;
use super::stage::{RowKernel, Stage, load, store, sweep};

include!(concat!(env!("OUT_DIR"), "/srgb_tables.rs"));

const ONE: i16 = 8192;

/// The four channels as stored, little-endian.
type Linear = [i16; 4];

#[inline(always)]
fn clamped(stored: i16) -> usize {
    i16::from_le(stored).clamp(0, ONE) as usize
}

#[inline(always)]
fn alpha_to(max: usize, stored: i16) -> usize {
    (clamped(stored) * max + ONE as usize / 2) / ONE as usize
}

fn alpha_from(max: u32, alpha: u32) -> i16 {
    ((alpha * ONE as u32 + max / 2) / max) as i16
}

/// 48 bits to 64.
pub(crate) fn add_alpha() -> Box<dyn Stage> {
    map(|[blue, green, red]: [i16; 3]| [blue, green, red, ONE.to_le()])
}

/// 64 bits to 48.
pub(crate) fn remove_alpha() -> Box<dyn Stage> {
    map(|[blue, green, red, _]: Linear| [blue, green, red])
}

pub(crate) fn make_opaque() -> Box<dyn Stage> {
    map(|[blue, green, red, _]: Linear| [blue, green, red, ONE.to_le()])
}

/// Stored colours were multiplied by alpha as linear light, so that is where they are divided.
pub(crate) fn unpremultiply() -> Box<dyn Stage> {
    map(|[blue, green, red, alpha]: Linear| {
        let straight = |color| {
            let quotient =
                (clamped(color) * ONE as usize + clamped(alpha) / 2).checked_div(clamped(alpha));
            (quotient.unwrap_or(0).min(ONE as usize) as i16).to_le()
        };
        [straight(blue), straight(green), straight(red), alpha]
    })
}

/// To RGBA8. Clamping is done on vectors. The colours go through a table, which vectors cannot hold.
pub(crate) struct ToRgba8;

impl RowKernel for ToRgba8 {
    fn bits(&self) -> (usize, usize) {
        (64, 32)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (from, to) in src
            .as_chunks::<8>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<4>().0)
        {
            let [blue, green, red, alpha]: Linear = bytemuck::cast(*from);
            let encode = |stored| LINEAR_TO_SRGB8[clamped(stored)];
            *to = [
                encode(red),
                encode(green),
                encode(blue),
                alpha_to(255, alpha) as u8,
            ];
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let (len, mut inside) = (S::u8s::LEN, [0u16; 256]);
        sweep!(rows, self.bits(), len, |src, dst| {
            for at in (0..len * 8).step_by(len) {
                store::<S>(
                    load(simd, src, at).bitcast::<S::i16s>().max(0).min(ONE),
                    bytemuck::cast_slice_mut(&mut inside),
                    at,
                );
            }
            // Kept from the vectoriser, which would move each value into a lane and out again.
            encode_clamped(&inside[..len * 4], dst);
        });
    }
}

#[inline(never)]
fn encode_clamped(samples: &[u16], dst: &mut [u8]) {
    for (&[blue, green, red, alpha], to) in samples
        .as_chunks::<4>()
        .0
        .iter()
        .zip(dst.as_chunks_mut::<4>().0)
    {
        let encode = |value: u16| u32::from(LINEAR_TO_SRGB8[usize::from(value)]);
        *to = (encode(red)
            | encode(green) << 8
            | encode(blue) << 16
            | (u32::from(alpha) * 255 + 4096) >> 13 << 24)
            .to_le_bytes();
    }
}

pub(crate) fn to_rgba16() -> Box<dyn Stage> {
    map(|[blue, green, red, alpha]: Linear| {
        let encode = |stored| LINEAR_TO_SRGB16[clamped(stored)];
        [
            encode(red),
            encode(green),
            encode(blue),
            alpha_to(65535, alpha) as u16,
        ]
    })
}

pub(crate) fn to_float() -> Box<dyn Stage> {
    map(|[blue, green, red, alpha]: Linear| {
        [red, green, blue, alpha].map(|stored| f32::from(i16::from_le(stored)) / f32::from(ONE))
    })
}

pub(crate) fn from_rgba8() -> Box<dyn Stage> {
    map(|[red, green, blue, alpha]: [u8; 4]| {
        let decode = |value: u8| SRGB8_TO_LINEAR[usize::from(value)].cast_signed();
        [
            decode(blue),
            decode(green),
            decode(red),
            alpha_from(255, alpha.into()),
        ]
        .map(i16::to_le)
    })
}

pub(crate) fn from_rgba16() -> Box<dyn Stage> {
    map(|[red, green, blue, alpha]: [u16; 4]| {
        [
            nearest_linear(blue),
            nearest_linear(green),
            nearest_linear(red),
            alpha_from(65535, alpha.into()),
        ]
        .map(i16::to_le)
    })
}

/// The stored value that reads back closest to `srgb`.
fn nearest_linear(srgb: u16) -> i16 {
    let above = LINEAR_TO_SRGB16.partition_point(|&encoded| encoded < srgb);
    let below = above.saturating_sub(1);
    (if srgb.abs_diff(LINEAR_TO_SRGB16[below]) < LINEAR_TO_SRGB16[above] - srgb {
        below
    } else {
        above
    }) as i16
}

pub(crate) fn from_float() -> Box<dyn Stage> {
    map(|[red, green, blue, alpha]: [f32; 4]| {
        [blue, green, red, alpha].map(|value| (libm::roundf(value * f32::from(ONE)) as i16).to_le())
    })
}
