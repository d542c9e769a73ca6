//! 48- and 64-bit pixels: blue, green, red and alpha in signed 2.13 fixed point, linear light.

use fearless_simd::prelude::*;

use super::per_pixel::{Fixed, map};
use super::rows::{PixelBits, Rows};
use super::srgb;
use super::stage::{VectorKernel, load, store, sweep};

const ONE: i16 = 8192;

/// A block of [`ToSrgb`].
const PIXELS: usize = 64;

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

pub(super) fn float_to_srgb8(light: f32) -> u8 {
    srgb::encode8((light.clamp(0.0, 1.0) * f32::from(ONE) + 0.5) as usize)
}

pub(super) fn srgb8_to_float(value: u8) -> f32 {
    f32::from(srgb::decode8(value)) / f32::from(ONE)
}

/// 48 bits to 64.
pub(crate) const ADD_ALPHA: Fixed =
    &map(|[blue, green, red]: [i16; 3]| [blue, green, red, ONE.to_le()]);

pub(crate) const REMOVE_ALPHA: Fixed = &map(|[blue, green, red, _]: Linear| [blue, green, red]);

pub(crate) const MAKE_OPAQUE: Fixed =
    &map(|[blue, green, red, _]: Linear| [blue, green, red, ONE.to_le()]);

/// Stored colours were multiplied by alpha as linear light, so that is where they are divided.
pub(crate) const UNPREMULTIPLY: Fixed = &map(|[blue, green, red, alpha]: Linear| {
    let straight = |color| {
        let scaled = clamped(color) * ONE as usize + clamped(alpha) / 2;
        let quotient = scaled.checked_div(clamped(alpha)).unwrap_or(0);
        (quotient.min(ONE as usize) as i16).to_le()
    };
    [straight(blue), straight(green), straight(red), alpha]
});

/// To sRGB with channels of `BYTES` bytes: RGBA8 or RGBA16.
///
/// Vectors clamp the colours and scale alpha. No vector holds the sRGB table, so the colours are
/// then looked up one by one:
///
/// ```text
/// stored     -20  4096  9000  8192
/// prepared     0  4096  8192   255
/// result     table[8192] table[4096] table[0] 255
/// ```
pub(crate) struct ToSrgb<const BYTES: usize>;

impl<const BYTES: usize> ToSrgb<BYTES> {
    const MAX: usize = (1 << (BYTES * 8)) - 1;

    /// With 8 bits the last two values read the same, and a mask can replace the bounds check.
    const BRIGHTEST: i16 = if BYTES == 1 { ONE - 1 } else { ONE };

    /// A pixel from clamped colours and finished alpha.
    #[inline(always)]
    fn encode(&[blue, green, red, alpha]: &[u16; 4], to: &mut [u8]) {
        if BYTES == 1 {
            let srgb = |linear: u16| srgb::encode8(usize::from(linear) % ONE as usize);
            (to[0], to[1], to[2], to[3]) = (srgb(red), srgb(green), srgb(blue), alpha as u8);
        } else {
            let srgb = |linear: u16| srgb::encode16(usize::from(linear));
            to.copy_from_slice(bytemuck::bytes_of(&[
                srgb(red),
                srgb(green),
                srgb(blue),
                alpha,
            ]));
        }
    }

    /// Kept from the vectoriser, which would move each value into a lane and out again.
    #[inline(never)]
    fn encode_all(prepared: &[[u16; 4]], dst: &mut [u8]) {
        for (pixel, to) in prepared.iter().zip(dst.chunks_exact_mut(4 * BYTES)) {
            Self::encode(pixel, to);
        }
    }
}

impl<const BYTES: usize> VectorKernel for ToSrgb<BYTES> {
    fn bits(&self) -> PixelBits {
        (64, 32 * BYTES)
    }

    fn block_pixels(_: usize) -> usize {
        PIXELS
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (from, to) in (src.as_chunks::<8>().0.iter()).zip(dst.chunks_exact_mut(4 * BYTES)) {
            let [blue, green, red, alpha]: Linear = bytemuck::cast(*from);
            let [blue, green, red] =
                [blue, green, red].map(|color| clamped(color).min(Self::BRIGHTEST as usize) as u16);
            Self::encode(&[blue, green, red, alpha_to(Self::MAX, alpha) as u16], to);
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let is_alpha = S::u64s::splat(simd, 0xFFFF << 48)
            .bitcast::<S::u16s>()
            .simd_ne(0);
        let mut prepared = [[0u16; 4]; PIXELS];
        sweep!(self, rows, |src, dst| {
            for at in (0..PIXELS * 8).step_by(S::u8s::LEN) {
                let stored: S::i16s = load(simd, src, at).bitcast();
                let inside: S::u16s = stored.max(0).min(Self::BRIGHTEST).bitcast();
                // value * MAX / 8192, as value * (MAX + 1) / 8192 less a little.
                let scaled = match BYTES {
                    1 => (inside + 16 - ((inside + 255) >> 8)) >> 5,
                    _ => (inside << 3) - ((inside + 4095) >> 13),
                };
                let bytes = bytemuck::cast_slice_mut(&mut prepared);
                store::<S>(is_alpha.select(scaled, inside), bytes, at);
            }
            Self::encode_all(&prepared, dst);
        });
    }
}

pub(crate) const TO_FLOAT: Fixed = &map(|[blue, green, red, alpha]: Linear| {
    [red, green, blue, alpha].map(|stored| f32::from(i16::from_le(stored)) / f32::from(ONE))
});

pub(crate) const FROM_RGBA8: Fixed = &map(|[red, green, blue, alpha]: [u8; 4]| {
    let decode = |value: u8| srgb::decode8(value).cast_signed();
    [
        decode(blue),
        decode(green),
        decode(red),
        alpha_from(255, alpha.into()),
    ]
    .map(i16::to_le)
});

pub(crate) const FROM_RGBA16: Fixed = &map(|[red, green, blue, alpha]: [u16; 4]| {
    let [blue, green, red] = [blue, green, red].map(nearest_linear);
    [blue, green, red, alpha_from(65535, alpha.into())].map(i16::to_le)
});

/// The stored value that reads back closest to `wanted`.
fn nearest_linear(wanted: u16) -> i16 {
    let above = srgb::first_to_reach(wanted);
    let below = above.saturating_sub(1);
    let is_below_nearer = wanted.abs_diff(srgb::encode16(below)) < srgb::encode16(above) - wanted;
    (if is_below_nearer { below } else { above }) as i16
}

pub(crate) const FROM_FLOAT: Fixed = &map(|[red, green, blue, alpha]: [f32; 4]| {
    [blue, green, red, alpha].map(|value| (libm::roundf(value * f32::from(ONE)) as i16).to_le())
});
