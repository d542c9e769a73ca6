//! Table entries, masks and colorimetry.

use binrw::binrw;
use bytemuck::{Pod, Zeroable};
use modular_bitfield::prelude::*;

/// `RGBQUAD`: a colour table entry.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct RgbQuad {
    /// `rgbBlue`
    pub blue: u8,
    /// `rgbGreen`
    pub green: u8,
    /// `rgbRed`
    pub red: u8,
    /// `rgbReserved`: zero, alpha, or the black of CMYK.
    pub reserved: u8,
}

/// `RGBTRIPLE`: a colour table entry after a [`CoreHeader`](super::CoreHeader).
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct RgbTriple {
    /// `rgbtBlue`
    pub blue: u8,
    /// `rgbtGreen`
    pub green: u8,
    /// `rgbtRed`
    pub red: u8,
}

/// The three masks of `BI_BITFIELDS`.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RgbMasks {
    /// The bits of a pixel that hold red.
    pub red: u32,
    /// The bits that hold green.
    pub green: u32,
    /// The bits that hold blue.
    pub blue: u32,
}

/// Which bits of a 16-, 24- or 32-bit pixel hold each channel.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RgbaMasks {
    /// The bits of a pixel that hold red.
    pub red: u32,
    /// The bits that hold green.
    pub green: u32,
    /// The bits that hold blue.
    pub blue: u32,
    /// The bits that hold alpha, or 0.
    pub alpha: u32,
}

impl From<RgbMasks> for RgbaMasks {
    fn from(RgbMasks { red, green, blue }: RgbMasks) -> Self {
        Self {
            red,
            green,
            blue,
            alpha: 0,
        }
    }
}

impl From<RgbaMasks> for RgbMasks {
    fn from(
        RgbaMasks {
            red, green, blue, ..
        }: RgbaMasks,
    ) -> Self {
        Self { red, green, blue }
    }
}

/// `FXPT2DOT30`: a signed number with 30 fraction bits.
#[bitfield]
#[binrw]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u32)]
pub struct Fixed2Dot30 {
    /// The part below one, in units of 2⁻³⁰.
    pub fraction: B30,
    /// The whole part, in two's complement.
    pub integer: B2,
}

impl Fixed2Dot30 {
    const ONE: f64 = (1u32 << 30) as f64;

    /// The nearest representable number.
    pub fn from_f64(value: f64) -> Self {
        Self::from((libm::round(value * Self::ONE) as i32).cast_unsigned())
    }

    /// The exact value.
    pub fn to_f64(self) -> f64 {
        f64::from(u32::from(self).cast_signed()) / Self::ONE
    }
}

/// An unsigned number with 16 fraction bits.
#[bitfield]
#[binrw]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u32)]
pub struct Fixed16Dot16 {
    /// The part below one, in units of 2⁻¹⁶.
    pub fraction: B16,
    /// The whole part.
    pub integer: B16,
}

impl Fixed16Dot16 {
    const ONE: f64 = 65536.0;

    /// The nearest representable number.
    pub fn from_f64(value: f64) -> Self {
        Self::from(libm::round(value * Self::ONE) as u32)
    }

    /// The exact value.
    pub fn to_f64(self) -> f64 {
        f64::from(self.integer()) + f64::from(self.fraction()) / Self::ONE
    }
}

/// `CIEXYZ`: a colour in CIE 1931 coordinates.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CieXyz {
    /// `ciexyzX`
    pub x: Fixed2Dot30,
    /// `ciexyzY`
    pub y: Fixed2Dot30,
    /// `ciexyzZ`
    pub z: Fixed2Dot30,
}

/// `CIEXYZTRIPLE`: the endpoints of a calibrated colour space.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CieXyzTriple {
    /// `ciexyzRed`
    pub red: CieXyz,
    /// `ciexyzGreen`
    pub green: CieXyz,
    /// `ciexyzBlue`
    pub blue: CieXyz,
}

/// The tone curves of a calibrated colour space, as exponents such as 2.2.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gammas {
    /// `bV4GammaRed`
    pub red: Fixed16Dot16,
    /// `bV4GammaGreen`
    pub green: Fixed16Dot16,
    /// `bV4GammaBlue`
    pub blue: Fixed16Dot16,
}

impl From<RgbTriple> for RgbQuad {
    fn from(RgbTriple { blue, green, red }: RgbTriple) -> Self {
        Self {
            blue,
            green,
            red,
            reserved: 0,
        }
    }
}

impl From<RgbQuad> for RgbTriple {
    fn from(
        RgbQuad {
            blue, green, red, ..
        }: RgbQuad,
    ) -> Self {
        Self { blue, green, red }
    }
}
