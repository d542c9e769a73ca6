//! Pixels as the caller holds them.

use bytemuck::{Pod, Zeroable};

use crate::schema::RgbQuad;

/// The layout of a pixel in the caller's memory. Channels are named in memory order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelFormat {
    /// Red, green, blue and straight alpha, a byte each.
    Rgba8,
    /// Blue, green, red and straight alpha.
    Bgra8,
    /// Red, green and blue.
    Rgb8,
    /// Blue, green and red.
    Bgr8,
    /// Red, green and blue multiplied by alpha, then alpha.
    Rgba8Premultiplied,
    /// Blue, green and red multiplied by alpha, then alpha: what `AlphaBlend` takes.
    Bgra8Premultiplied,
    /// One byte of luma, weighted as in ITU-R BT.601.
    Gray8,
    /// A native-endian `u16` with red in the top five bits.
    Rgb565,
    /// Four native-endian `u16`, with straight alpha.
    Rgba16,
    /// Four native-endian `f32`, with straight alpha, where 1.0 is full intensity.
    ///
    /// Values pass as stored, both ways. So for a 48- or 64-bit image they are linear light and may
    /// leave 0 to 1.
    RgbaF32,
    /// One index into the colour table, for images that have one.
    Indexed8,
    /// Cyan, magenta, yellow and black, for images that store them. 0 is no ink.
    Cmyk8,
    /// Red, green, blue and a byte that is 255 when decoded and ignored when encoded.
    Rgbx8,
    /// Blue, green, red and such a byte: the usual 32-bit frame buffer.
    Bgrx8,
    /// [`Rgb565`](Self::Rgb565) with the high byte first on every machine, as SPI displays take it.
    Rgb565BigEndian,
    /// A native-endian `u16` of luma.
    Gray16,
    /// One bit a pixel, set for white, as most e-ink panels take it. Luma from 128 up is white.
    ///
    /// Each row starts on a byte, with its leftmost pixel in the highest bit. Decoding leaves the
    /// bits after a row's last pixel as they are, and encoding ignores them.
    Gray1,
    /// Like [`Gray1`](Self::Gray1), but set for black, as printers and PBM files take it.
    Ink1,
    /// A native-endian `u16` with five bits a channel and blue lowest, as in a 16-bit DIB. The top
    /// bit is 0 when decoded and ignored when encoded.
    Rgb555,
    /// An index of one bit, packed as [`Gray1`](Self::Gray1) is. Only a picture that is no deeper
    /// decodes to it.
    Indexed1,
    /// Likewise with two bits.
    Indexed2,
    /// Likewise with four bits.
    Indexed4,
}

impl PixelFormat {
    /// The size of one pixel, rounded up to a byte. [`Shape::buffer_size`](crate::Shape) gives the
    /// exact size of rows.
    pub const fn bytes_per_pixel(self) -> usize {
        match self {
            Self::Gray8 | Self::Gray1 | Self::Ink1 => 1,
            Self::Indexed1 | Self::Indexed2 | Self::Indexed4 | Self::Indexed8 => 1,
            Self::Rgb555 | Self::Rgb565 | Self::Rgb565BigEndian | Self::Gray16 => 2,
            Self::Rgb8 | Self::Bgr8 => 3,
            Self::Rgba8
            | Self::Bgra8
            | Self::Rgba8Premultiplied
            | Self::Bgra8Premultiplied
            | Self::Rgbx8
            | Self::Bgrx8
            | Self::Cmyk8 => 4,
            Self::Rgba16 => 8,
            Self::RgbaF32 => 16,
        }
    }

    /// The bits in one pixel.
    pub const fn bits_per_pixel(self) -> u16 {
        match self {
            Self::Gray1 | Self::Ink1 | Self::Indexed1 => 1,
            Self::Indexed2 => 2,
            Self::Indexed4 => 4,
            _ => self.bytes_per_pixel() as u16 * 8,
        }
    }

    /// Whether a pixel has an alpha channel.
    pub const fn has_alpha(self) -> bool {
        matches!(
            self,
            Self::Rgba8
                | Self::Bgra8
                | Self::Rgba8Premultiplied
                | Self::Bgra8Premultiplied
                | Self::Rgba16
                | Self::RgbaF32
        )
    }

    /// Whether a pixel is an index into a palette.
    pub const fn is_indexed(self) -> bool {
        matches!(
            self,
            Self::Indexed1 | Self::Indexed2 | Self::Indexed4 | Self::Indexed8
        )
    }

    pub(crate) const fn is_deep(self) -> bool {
        matches!(self, Self::Rgba16 | Self::RgbaF32 | Self::Gray16)
    }

    /// What the bits of black-and-white pixels stand for. Empty for the others.
    pub(crate) const fn bit_colors(self) -> &'static [Color] {
        match self {
            Self::Gray1 => &[Color::BLACK, Color::WHITE],
            Self::Ink1 => &[Color::WHITE, Color::BLACK],
            _ => &[],
        }
    }

    pub(crate) const fn row_bytes(self, width: u32) -> u64 {
        (width as u64 * self.bits_per_pixel() as u64).div_ceil(8)
    }
}

/// An entry of a colour table, with straight alpha.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(C)]
pub struct Color {
    /// Red.
    pub red: u8,
    /// Green.
    pub green: u8,
    /// Blue.
    pub blue: u8,
    /// Alpha: 255 is opaque.
    pub alpha: u8,
}

impl Color {
    /// Whether all of them are. It does not stop early, so that it can take many at a time.
    pub(crate) fn are_opaque(colors: &[Self]) -> bool {
        colors.iter().fold(u8::MAX, |all, color| all & color.alpha) == u8::MAX
    }

    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    pub(crate) const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::rgba(red, green, blue, 255)
    }

    /// A colour with alpha.
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self {
            red,
            green,
            blue,
            alpha,
        }
    }

    pub(crate) fn is_opaque(self) -> bool {
        self.alpha == 255
    }

    pub(crate) fn is_gray(self) -> bool {
        self.red == self.green && self.green == self.blue
    }

    /// All four channels, to compare or hash at once.
    #[inline]
    pub(crate) fn to_word(self) -> u32 {
        bytemuck::cast(self)
    }

    pub(crate) fn opaque(self) -> Self {
        Self { alpha: 255, ..self }
    }

    /// Black to white in the steps that `bits` can index.
    pub(crate) fn gray_ramp(bits: u16) -> alloc::vec::Vec<Self> {
        let last = (1u16 << bits) - 1;
        (0..=last)
            .map(|index| (index * (255 / last)) as u8)
            .map(|gray| Self::rgb(gray, gray, gray))
            .collect()
    }
}

/// Which row comes first, in a file or in a buffer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum RowOrder {
    /// The top row.
    #[default]
    TopFirst,
    /// The bottom row, as in most BMP files and in OpenGL.
    BottomFirst,
}

impl RowOrder {
    /// The row numbers, counted from the top, in this order.
    pub(crate) fn rows(self, height: u32) -> impl Iterator<Item = u32> {
        (0..height).map(move |position| self.row(position, height))
    }

    /// Turns a position in this order into a row number from the top, or back.
    pub(crate) fn row(self, position: u32, height: u32) -> u32 {
        match self {
            Self::TopFirst => position,
            Self::BottomFirst => height - 1 - position,
        }
    }
}

impl From<RgbQuad> for Color {
    /// The fourth byte becomes alpha.
    fn from(
        RgbQuad {
            blue,
            green,
            red,
            reserved,
        }: RgbQuad,
    ) -> Self {
        Self::rgba(red, green, blue, reserved)
    }
}

impl From<Color> for RgbQuad {
    /// Alpha becomes the fourth byte.
    fn from(
        Color {
            red,
            green,
            blue,
            alpha,
        }: Color,
    ) -> Self {
        Self {
            blue,
            green,
            red,
            reserved: alpha,
        }
    }
}
