//! The info headers. Each later one starts with an earlier one.

use alloc::vec::Vec;

use binrw::binrw;

use super::{
    CieXyzTriple, ColorSpaceType, CompressionCode, Gammas, Halftoning, Intent, RgbMasks, RgbaMasks,
};

/// `BITMAPCOREHEADER`, from OS/2 1.x and Windows 2.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CoreHeader {
    /// `bcSize`
    pub size: u32,
    /// `bcWidth`
    pub width: u16,
    /// `bcHeight`
    pub height: u16,
    /// `bcPlanes`
    pub planes: u16,
    /// `bcBitCount`
    pub bit_count: u16,
}

/// `BITMAPINFOHEADER`
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct InfoHeader {
    /// `biSize`: the size of the whole header that this one starts.
    pub size: u32,
    /// `biWidth`
    pub width: i32,
    /// `biHeight`: negative when the top row is stored first.
    pub height: i32,
    /// `biPlanes`
    pub planes: u16,
    /// `biBitCount`
    pub bit_count: u16,
    /// `biCompression`
    pub compression: CompressionCode,
    /// `biSizeImage`: the size of the pixel data. It may be 0 if that is uncompressed.
    pub image_size: u32,
    /// `biXPelsPerMeter`
    pub x_pixels_per_meter: i32,
    /// `biYPelsPerMeter`
    pub y_pixels_per_meter: i32,
    /// `biClrUsed`: entries in the table. 0 means all that the depth can index.
    pub colors_used: u32,
    /// `biClrImportant`
    pub colors_important: u32,
}

/// What OS/2 2.x adds to the first 40 bytes.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Os2Fields {
    /// `usUnits`: 0, for pixels per metre.
    pub units: u16,
    /// `usReserved`
    pub reserved: u16,
    /// `usRecording`: 0, for bottom row first.
    pub recording: u16,
    /// `usRendering`
    pub halftoning: Halftoning,
    /// `cSize1`: the first halftoning parameter.
    pub halftoning_size1: u32,
    /// `cSize2`: the second halftoning parameter.
    pub halftoning_size2: u32,
    /// `ulColorEncoding`: 0, for RGB.
    pub color_encoding: u32,
    /// `ulIdentifier`: for the application's use.
    pub identifier: u32,
}

/// `BITMAPINFOHEADER2` at its full 64 bytes. [`DibHeader`](super::DibHeader) handles the shortened forms.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Os2Header {
    /// The first 40 bytes.
    pub info: InfoHeader,
    /// The rest.
    pub os2: Os2Fields,
}

/// `BITMAPV2INFOHEADER`
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct V2Header {
    /// The first 40 bytes.
    pub info: InfoHeader,
    /// The colour masks.
    pub masks: RgbMasks,
}

/// `BITMAPV3INFOHEADER`
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct V3Header {
    /// The first 40 bytes.
    pub info: InfoHeader,
    /// The colour and alpha masks.
    pub masks: RgbaMasks,
}

/// `BITMAPV4HEADER`
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct V4Header {
    /// The first 40 bytes.
    pub info: InfoHeader,
    /// The colour and alpha masks.
    pub masks: RgbaMasks,
    /// `bV4CSType`
    pub color_space: ColorSpaceType,
    /// `bV4Endpoints`
    pub endpoints: CieXyzTriple,
    /// `bV4GammaRed` and its two fellows.
    pub gammas: Gammas,
}

/// `BITMAPV5HEADER`
#[binrw]
#[brw(little)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct V5Header {
    /// The first 108 bytes.
    pub v4: V4Header,
    /// `bV5Intent`
    pub intent: Intent,
    /// `bV5ProfileData`: where the profile starts, counted from the start of this header.
    pub profile_offset: u32,
    /// `bV5ProfileSize`
    pub profile_size: u32,
    /// `bV5Reserved`
    pub reserved: u32,
    /// What a header of more than 124 bytes goes on with.
    #[br(count = v4.info.size.clamp(Self::SIZE, Self::MAX_SIZE) - Self::SIZE)]
    pub extra: Vec<u8>,
}

impl V5Header {
    /// Bytes on disk, without [`extra`](Self::extra).
    pub const SIZE: u32 = 124;
    pub(crate) const MAX_SIZE: u32 = 1 << 16;
}
