//! What channel masks mean.

use super::color::RgbaMasks;
use super::pixels::{A2Rgb10, Argb1555, Argb4444, Rgb555, Rgb565};

impl RgbaMasks {
    /// The default at 16 bits.
    pub const RGB555: Self = Rgb555::MASKS.with_alpha(0);
    /// 16 bits, six of them green.
    pub const RGB565: Self = Rgb565::MASKS;
    /// 16 bits, one of them alpha.
    pub const ARGB1555: Self = Argb1555::MASKS;
    /// 16 bits, four a channel.
    pub const ARGB4444: Self = Argb4444::MASKS;
    /// The default at 24 and 32 bits.
    pub const RGB888: Self = Self::new(0xFF_0000, 0xFF00, 0xFF, 0);
    /// 32 bits, with alpha in the fourth byte.
    pub const ARGB8888: Self = Self::new(0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000);
    /// 32 bits, ten a colour and two of alpha.
    pub const A2RGB10: Self = A2Rgb10::MASKS;
    pub(crate) const GRAY16: Self = Self::new(0xFFFF, 0xFFFF, 0xFFFF, 0);
    pub(crate) const BGR888: Self = Self::new(0xFF, 0xFF00, 0xFF_0000, 0);
    pub(crate) const ABGR8888: Self = Self::new(0xFF, 0xFF00, 0xFF_0000, 0xFF00_0000);

    /// Masks of your own. Each must be one run of bits. They may not overlap, but three equal ones
    /// mean grey.
    pub const fn new(red: u32, green: u32, blue: u32, alpha: u32) -> Self {
        Self {
            red,
            green,
            blue,
            alpha,
        }
    }

    /// The width of the widest channel.
    pub fn channel_bits(self) -> u32 {
        self.to_array()
            .into_iter()
            .map(u32::count_ones)
            .max()
            .unwrap_or(0)
    }

    /// The layout of a `BI_RGB` pixel.
    pub(crate) fn default_for(bits_per_pixel: u16) -> Self {
        if bits_per_pixel == 16 {
            Self::RGB555
        } else {
            Self::RGB888
        }
    }

    pub(crate) const fn to_array(self) -> [u32; 4] {
        [self.red, self.green, self.blue, self.alpha]
    }

    pub(crate) fn from_array([red, green, blue, alpha]: [u32; 4]) -> Self {
        Self {
            red,
            green,
            blue,
            alpha,
        }
    }

    pub(crate) const fn with_alpha(self, alpha: u32) -> Self {
        Self { alpha, ..self }
    }

    pub(crate) fn red_and_blue_swapped(self) -> Self {
        Self {
            red: self.blue,
            blue: self.red,
            ..self
        }
    }

    pub(crate) fn color_bits(self) -> u32 {
        self.red | self.green | self.blue
    }

    /// The whole byte of a 32-bit pixel that no colour uses, the highest first, or 0.
    pub(crate) fn spare_byte(self) -> u32 {
        let is_free = |byte: &u32| self.color_bits() & byte == 0;
        [0xFF00_0000, 0xFF].into_iter().find(is_free).unwrap_or(0)
    }

    pub(crate) fn is_gray(self) -> bool {
        self.red == self.green && self.green == self.blue
    }

    /// The first channel whose mask has a hole, or shares bits with an earlier one, and which of
    /// the two it is.
    pub(crate) fn fault(self) -> Option<(usize, &'static str)> {
        let mut taken = 0;
        for (channel, mask) in self.to_array().into_iter().enumerate() {
            let run = mask.checked_shr(mask.trailing_zeros()).unwrap_or(0);
            if run & run.wrapping_add(1) != 0 {
                return Some((channel, "has a hole"));
            }
            if mask & taken != 0 && !(channel < 3 && self.is_gray()) {
                return Some((channel, "overlaps another"));
            }
            taken |= mask;
        }
        None
    }

    /// Whether each channel is absent or one whole byte.
    pub(crate) fn is_bytewise(self) -> bool {
        self.to_array()
            .into_iter()
            .all(|mask| matches!(mask, 0 | 0xFF | 0xFF00 | 0xFF_0000 | 0xFF00_0000))
    }
}
