//! From four bytes a pixel to grey, and to 16 bits a channel.

use fearless_simd::prelude::*;

use super::rows::{Block, PixelBits, Rows};
use super::stage::{VectorKernel, lanes, load, store, sweep};

/// ITU-R BT.601 luma, from four bytes of which the last is ignored.
///
/// Two multiplications of pairs give a pixel's sum. Green's weight does not fit a signed lane, so
/// it is taken in halves:
///
/// ```text
/// pixel     R G B A
/// outer     R 0 B 0   ·  19595, 7471
/// greens    G 0 G 0   ·  19235, 19235
/// ```
#[derive(Clone, Copy)]
pub(crate) struct Luma([u32; 3]);

impl Luma {
    /// The weights add up to 2¹⁶, so grey stays as it is.
    pub const OF_RGB: Self = Self([19595, 38470, 7471]);
    pub const OF_BGR: Self = Self([Self::OF_RGB.0[2], Self::OF_RGB.0[1], Self::OF_RGB.0[0]]);
    const HALF: u32 = 1 << 15;

    #[inline(always)]
    pub fn of(self, channels: [u16; 3]) -> u16 {
        let shares = (0..3).map(|channel| self.0[channel] * u32::from(channels[channel]));
        ((shares.sum::<u32>() + Self::HALF) >> 16) as u16
    }
}

impl VectorKernel for Luma {
    fn bits(&self) -> PixelBits {
        (32, 8)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (pixel, gray) in src.as_chunks::<4>().0.iter().zip(dst) {
            *gray = self.of([pixel[0], pixel[1], pixel[2]].map(u16::from)) as u8;
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        const GREEN_OF_PIXEL: [u8; 64] = lanes!(|byte| byte % 16 / 4 * 4 + 1);
        let (len, [first, green, third]) = (S::u8s::LEN, self.0);
        let outer_weights: S::i16s = S::u32s::splat(simd, first | third << 16).bitcast();
        let half_green = S::i16s::splat(simd, (green / 2) as i16);
        sweep!(rows, Block::new(self.bits(), len), |src, dst| {
            let mut grays = [S::i32s::splat(simd, 0); 4];
            for (quarter, gray) in grays.iter_mut().enumerate() {
                let pixels = load(simd, src, quarter * len);
                let greens = pixels.swizzle_dyn_within_blocks(load(simd, &GREEN_OF_PIXEL, 0));
                let outer =
                    (pixels.bitcast::<S::i16s>() & 0xFF).pairwise_dot_product(outer_weights);
                let inner = (greens.bitcast::<S::i16s>() & 0xFF).pairwise_dot_product(half_green);
                *gray = (outer + inner + Self::HALF as i32) >> 16;
            }
            let left: S::u16s = grays[0].relaxed_narrow(grays[1]).bitcast();
            let right: S::u16s = grays[2].relaxed_narrow(grays[3]).bitcast();
            store::<S>(left.relaxed_narrow(right), dst, 0);
        });
    }
}

/// RGBA8 to RGBA16. Multiplying by 257 is repeating the byte: `R G` becomes `R R G G`.
pub(crate) struct DoubleBytes;

impl VectorKernel for DoubleBytes {
    fn bits(&self) -> PixelBits {
        (32, 64)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (&byte, to) in src.iter().zip(dst.as_chunks_mut::<2>().0) {
            *to = [byte; 2];
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let len = S::u8s::LEN;
        sweep!(rows, Block::new(self.bits(), len / 2), |src, dst| {
            for at in [0, len] {
                let bytes = load(simd, src, at);
                let (left, right) = bytes.interleave(bytes);
                store::<S>(left, dst, at * 2);
                store::<S>(right, dst, at * 2 + len);
            }
        });
    }
}
