//! Multiplying colours by alpha, and undoing it. Alpha is the last channel.

use fearless_simd::prelude::*;

use super::fields::rescale;
use super::rows::Rows;
use super::stage::{RowKernel, load, store, sweep};

/// `round(product / 255)` for products of two bytes.
#[inline(always)]
pub(super) fn divide_by_255<S: Simd>(products: S::u16s) -> S::u16s {
    let biased = products + 128;
    (biased + (biased >> 8)) >> 8
}

pub(crate) struct Premultiply;

impl RowKernel for Premultiply {
    fn bits(&self) -> (usize, usize) {
        (32, 32)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (&[first, second, third, alpha], to) in src
            .as_chunks::<4>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<4>().0)
        {
            let scaled = |color: u8| rescale(color.into(), 255, alpha.into()) as u8;
            *to = [scaled(first), scaled(second), scaled(third), alpha];
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let len = S::u8s::LEN;
        sweep!(rows, self.bits(), len, |src, dst| {
            for at in [0, len, len * 2, len * 3] {
                let pixels: S::u32s = load(simd, src, at).bitcast();
                let alpha: S::u16s = (pixels >> 24 | pixels >> 24 << 16).bitcast();
                let even: S::u16s = (pixels & 0x00FF_00FF).bitcast();
                // Alpha's own lane holds 255, so that the product gives alpha back.
                let odd: S::u16s = (pixels >> 8 & 0xFF | 0x00FF_0000).bitcast();
                store::<S>(
                    divide_by_255::<S>(even * alpha) | divide_by_255::<S>(odd * alpha) << 8,
                    dst,
                    at,
                );
            }
        });
    }
}

pub(crate) struct Unpremultiply;

/// `min(max, round(color * max / alpha))`, and 0 where alpha is 0.
#[inline(always)]
pub(super) fn straighten(color: u16, alpha: u16, max: u16) -> u16 {
    let (color, alpha, max) = (u32::from(color), u32::from(alpha), u32::from(max));
    (color * max + alpha / 2)
        .checked_div(alpha)
        .unwrap_or(0)
        .min(max) as u16
}

impl RowKernel for Unpremultiply {
    fn bits(&self) -> (usize, usize) {
        (32, 32)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (&[first, second, third, alpha], to) in src
            .as_chunks::<4>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<4>().0)
        {
            let straight = |color: u8| straighten(color.into(), alpha.into(), 255) as u8;
            *to = [straight(first), straight(second), straight(third), alpha];
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        // A true quotient lies on a half or at least 1/510 from one. The margin is between that and the float error.
        const HALF_AND_MARGIN: f32 = 0.5 + 1.0 / 1024.0;
        sweep!(rows, self.bits(), S::u32s::LEN, |src, dst| {
            let pixels: S::i32s = load(simd, src, 0).bitcast();
            let alpha = pixels >> 24 & 0xFF;
            let factor = S::f32s::splat(simd, 255.0) / alpha.max(1).to_float::<S::f32s>();
            let mut out = alpha << 24;
            for shift in [0, 8, 16] {
                let color = (pixels >> shift & 0xFF).min(alpha).to_float::<S::f32s>();
                out |= (color * factor + HALF_AND_MARGIN).to_int::<S::i32s>() << shift;
            }
            store::<S>(out, dst, 0);
        });
    }
}
