//! Pixels whose channels are bit fields.

use fearless_simd::prelude::*;

use super::alpha::divide_by_255;
use super::rows::Rows;
use super::stage::{RowKernel, load, store, sweep};
use crate::schema::{A2Rgb10, Argb1555, Argb4444, Rgb555, Rgb565, RgbaMasks};

/// `round(value * to / from)`. Every `from` that we use is odd, so there are no ties.
#[inline(always)]
pub(crate) fn rescale(value: u32, from: u32, to: u32) -> u32 {
    ((u64::from(value) * u64::from(to) + u64::from(from / 2)) / u64::from(from)) as u32
}

/// One channel of a pixel.
#[derive(Clone, Copy)]
pub(crate) struct Channel {
    pub shift: u32,
    /// The largest value, or 0 if the channel is absent.
    pub max: u32,
    /// What an absent channel reads as, on a scale of 0 to 1.
    pub absent: u32,
}

impl Channel {
    pub fn all(masks: RgbaMasks) -> [Self; 4] {
        let channel = |mask: u32, absent| {
            let shift = mask.trailing_zeros() % 32;
            Self {
                shift,
                max: mask >> shift,
                absent,
            }
        };
        [
            channel(masks.red, 0),
            channel(masks.green, 0),
            channel(masks.blue, 0),
            channel(masks.alpha, 1),
        ]
    }

    /// The channel's value in `pixel`, on a scale of 0 to `to`.
    #[inline(always)]
    pub fn read(self, pixel: u32, to: u32) -> u32 {
        if self.max == 0 {
            self.absent * to
        } else {
            rescale(pixel >> self.shift & self.max, self.max, to)
        }
    }

    /// Bytes as this field of 16-bit pixels.
    #[inline(always)]
    fn pack<S: Simd>(self, values: S::u16s) -> S::u16s {
        divide_by_255::<S>(values * self.max as u16) << self.shift
    }
}

/// Takes a channel to a scale of 255, exactly rounded, without dividing.
#[derive(Clone, Copy)]
struct Scale {
    channel: Channel,
    factor: u32,
    bias: u32,
    carry_shift: u32,
    final_shift: u32,
}

impl Scale {
    /// For each width up to 8 bits: `(value * factor + bias) >> 8` is the result, and the sum fits 16 bits.
    const NARROW: [(u32, u32); 8] = [
        (65280, 0),
        (21760, 0),
        (9344, 64),
        (4352, 0),
        (2108, 92),
        (1036, 132),
        (516, 0),
        (256, 0),
    ];

    fn new(channel: Channel) -> Self {
        let narrow = |(factor, bias)| Self {
            channel,
            factor,
            bias,
            carry_shift: 31,
            final_shift: 8,
        };
        match channel.max.count_ones() {
            0 => narrow((0, 0xFF00 * channel.absent)),
            bits @ ..=8 => narrow(Self::NARROW[bits as usize - 1]),
            // (t + (t >> n)) >> n divides by 2ⁿ - 1.
            bits => Self {
                channel,
                factor: 255,
                bias: 1 << (bits - 1),
                carry_shift: bits,
                final_shift: bits,
            },
        }
    }

    #[inline(always)]
    fn high_byte<S: Simd>(self, pixels: S::u16s) -> S::u16s {
        (pixels >> self.channel.shift & self.channel.max as u16) * self.factor as u16
            + self.bias as u16
    }

    #[inline(always)]
    fn low_byte<S: Simd>(self, pixels: S::u32s) -> S::u32s {
        let sum = (pixels >> self.channel.shift & self.channel.max) * self.factor + self.bias;
        (sum + (sum >> self.carry_shift)) >> self.final_shift
    }
}

fn to_bytes<T: Into<u32>>(values: [T; 4], max: [u32; 4]) -> [u8; 4] {
    let values = values.map(Into::into);
    core::array::from_fn(|channel| rescale(values[channel], max[channel], 255) as u8)
}

/// What the two unpacking kernels share.
struct Fields {
    /// In the order of the output's bytes.
    channels: [Channel; 4],
    masks: RgbaMasks,
    blue_first: bool,
}

impl Fields {
    fn new(masks: RgbaMasks, blue_first: bool) -> Self {
        Self {
            channels: Channel::all(if blue_first {
                masks.red_and_blue_swapped()
            } else {
                masks
            }),
            masks,
            blue_first,
        }
    }

    /// Unpacks one of the schema's layouts. `rgba` reads a pixel of it.
    fn named<const N: usize>(&self, src: &[u8], dst: &mut [u8], rgba: impl Fn([u8; N]) -> [u8; 4]) {
        for (from, to) in src
            .as_chunks::<N>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<4>().0)
        {
            let [red, green, blue, alpha] = rgba(*from);
            *to = if self.blue_first {
                [blue, green, red, alpha]
            } else {
                [red, green, blue, alpha]
            };
        }
    }

    fn any<const N: usize>(&self, src: &[u8], dst: &mut [u8], pixel: impl Fn([u8; N]) -> u32) {
        for (from, to) in src
            .as_chunks::<N>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<4>().0)
        {
            *to = self
                .channels
                .map(|channel| channel.read(pixel(*from), 255) as u8);
        }
    }
}

/// 16-bit pixels with channels of up to 8 bits, to RGBA8 or BGRA8.
pub(crate) struct Unpack16(Fields);

impl Unpack16 {
    pub fn new(masks: RgbaMasks, blue_first: bool) -> Self {
        Self(Fields::new(masks, blue_first))
    }
}

impl RowKernel for Unpack16 {
    fn bits(&self) -> (usize, usize) {
        (16, 32)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        match self.0.masks {
            RgbaMasks::RGB555 => self.0.named(src, dst, |bytes| {
                let pixel = Rgb555::from_bytes(bytes);
                to_bytes(
                    [pixel.red(), pixel.green(), pixel.blue(), 1],
                    [31, 31, 31, 1],
                )
            }),
            RgbaMasks::RGB565 => self.0.named(src, dst, |bytes| {
                let pixel = Rgb565::from_bytes(bytes);
                to_bytes(
                    [pixel.red(), pixel.green(), pixel.blue(), 1],
                    [31, 63, 31, 1],
                )
            }),
            RgbaMasks::ARGB1555 => self.0.named(src, dst, |bytes| {
                let pixel = Argb1555::from_bytes(bytes);
                to_bytes(
                    [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()],
                    [31, 31, 31, 1],
                )
            }),
            RgbaMasks::ARGB4444 => self.0.named(src, dst, |bytes| {
                let pixel = Argb4444::from_bytes(bytes);
                to_bytes(
                    [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()],
                    [15; 4],
                )
            }),
            _ => self
                .0
                .any(src, dst, |bytes| u16::from_le_bytes(bytes).into()),
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let (scales, len) = (self.0.channels.map(Scale::new), S::u8s::LEN);
        sweep!(rows, self.bits(), len, |src, dst| {
            for at in [0, len] {
                let pixels: S::u16s = load(simd, src, at).bitcast();
                let front = scales[0].high_byte::<S>(pixels) >> 8
                    | scales[1].high_byte::<S>(pixels) & 0xFF00;
                let back = scales[2].high_byte::<S>(pixels) >> 8
                    | scales[3].high_byte::<S>(pixels) & 0xFF00;
                let (left, right) = front.interleave(back);
                store::<S>(left, dst, at * 2);
                store::<S>(right, dst, at * 2 + len);
            }
        });
    }
}

/// 32-bit pixels with any masks, to RGBA8 or BGRA8.
pub(crate) struct Unpack32(Fields);

impl Unpack32 {
    /// Beyond this, a value times 255 overflows a lane.
    const MAX_VECTOR_CHANNEL_BITS: u32 = 23;

    pub fn new(masks: RgbaMasks, blue_first: bool) -> Self {
        Self(Fields::new(masks, blue_first))
    }
}

impl RowKernel for Unpack32 {
    fn bits(&self) -> (usize, usize) {
        (32, 32)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        match self.0.masks {
            RgbaMasks::A2RGB10 => self.0.named(src, dst, |bytes| {
                let pixel = A2Rgb10::from_bytes(bytes);
                to_bytes(
                    [
                        pixel.red(),
                        pixel.green(),
                        pixel.blue(),
                        pixel.alpha().into(),
                    ],
                    [1023, 1023, 1023, 3],
                )
            }),
            _ => self.0.any(src, dst, u32::from_le_bytes),
        }
    }

    fn min_width(&self, vector_bytes: usize) -> usize {
        if self.0.masks.channel_bits() > Self::MAX_VECTOR_CHANNEL_BITS {
            usize::MAX
        } else {
            vector_bytes
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let (scales, len) = (self.0.channels.map(Scale::new), S::u8s::LEN);
        sweep!(rows, self.bits(), len, |src, dst| {
            for at in [0, len, len * 2, len * 3] {
                let pixels: S::u32s = load(simd, src, at).bitcast();
                let front = scales[0].low_byte::<S>(pixels) | scales[1].low_byte::<S>(pixels) << 8;
                let back =
                    scales[2].low_byte::<S>(pixels) << 16 | scales[3].low_byte::<S>(pixels) << 24;
                store::<S>(front | back, dst, at);
            }
        });
    }
}

/// RGBA8 to 16-bit pixels with channels of up to 8 bits.
pub(crate) struct Pack16 {
    channels: [Channel; 4],
}

impl Pack16 {
    pub fn new(masks: RgbaMasks) -> Self {
        Self {
            channels: Channel::all(masks),
        }
    }
}

impl RowKernel for Pack16 {
    fn bits(&self) -> (usize, usize) {
        (32, 16)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (from, to) in src
            .as_chunks::<4>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<2>().0)
        {
            let fields = from
                .iter()
                .zip(self.channels)
                .map(|(&value, to)| rescale(value.into(), 255, to.max) << to.shift);
            *to = (fields.fold(0, |pixel, field| pixel | field) as u16).to_le_bytes();
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let (channels, len) = (self.channels, S::u8s::LEN);
        sweep!(rows, self.bits(), len, |src, dst| {
            for at in [0, len] {
                let left: S::u16s = load(simd, src, at * 2).bitcast();
                let (front, back) =
                    left.deinterleave(load(simd, src, at * 2 + len).bitcast::<S::u16s>());
                let first = channels[0].pack::<S>(front & 0xFF) | channels[1].pack::<S>(front >> 8);
                store::<S>(
                    first | channels[2].pack::<S>(back & 0xFF) | channels[3].pack::<S>(back >> 8),
                    dst,
                    at,
                );
            }
        });
    }
}
