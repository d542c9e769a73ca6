//! Bit-packed pixels. Fields are listed from the least significant bit up.

use modular_bitfield::prelude::*;

use super::color::RgbaMasks;

/// The masks of channels that have these widths, from the least significant bit up.
const fn masks_of(blue: usize, green: usize, red: usize, alpha: usize) -> RgbaMasks {
    const fn mask(bits: usize, shift: usize) -> u32 {
        (((1u64 << bits) - 1) << shift) as u32
    }
    RgbaMasks {
        blue: mask(blue, 0),
        green: mask(green, blue),
        red: mask(red, blue + green),
        alpha: mask(alpha, blue + green + red),
    }
}

macro_rules! packed_pixel {
    (
        $(#[$doc:meta])*
        $name:ident: $blue:ident, $green:ident, $red:ident
        $(, $top:ident: $bits:ident, $about:literal)?
    ) => {
        $(#[$doc])*
        #[bitfield]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name {
            /// Blue.
            pub blue: $blue,
            /// Green.
            pub green: $green,
            /// Red.
            pub red: $red,
            $(#[doc = $about] pub $top: $bits,)?
        }

        impl $name {
            /// Bits above red count as alpha.
            pub(super) const MASKS: RgbaMasks =
                masks_of($blue::BITS, $green::BITS, $red::BITS, 0 $(+ $bits::BITS)?);
        }
    };
}

packed_pixel! {
    /// A 16-bit `BI_RGB` pixel.
    Rgb555: B5, B5, B5, unused: B1, "Ignored."
}

packed_pixel! {
    /// A 16-bit pixel with six bits of green.
    Rgb565: B5, B6, B5
}

packed_pixel! {
    /// A 16-bit pixel with one bit of alpha.
    Argb1555: B5, B5, B5, alpha: B1, "Alpha."
}

packed_pixel! {
    /// A 16-bit pixel with four bits a channel.
    Argb4444: B4, B4, B4, alpha: B4, "Alpha."
}

packed_pixel! {
    /// A 32-bit pixel with ten bits a colour.
    A2Rgb10: B10, B10, B10, alpha: B2, "Alpha."
}

/// Two 4-bit indices. An RLE4 run alternates between them.
#[bitfield]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NibblePair {
    /// The pixel on the right.
    pub second: B4,
    /// The pixel on the left.
    pub first: B4,
}
