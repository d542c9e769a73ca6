//! As much of PNG and JPEG as it takes to learn a stream's size and length without decoding it.

use binrw::binrw;

pub(crate) const PNG_SIGNATURE: [u8; 8] = *b"\x89PNG\r\n\x1a\n";
pub(crate) const JPEG_SIGNATURE: [u8; 3] = [0xFF, 0xD8, 0xFF];

#[binrw]
#[brw(big)]
pub(crate) struct PngChunk {
    pub length: u32,
    pub kind: [u8; 4],
}

impl PngChunk {
    /// Length, kind and checksum.
    pub const OVERHEAD: u32 = 12;
}

/// The signature and the front of the `IHDR` chunk.
#[binrw]
#[brw(big)]
pub(crate) struct PngStart {
    pub signature: [u8; 8],
    pub chunk: PngChunk,
    pub width: u32,
    pub height: u32,
    pub sample_bits: u8,
    pub color_type: u8,
}

impl PngStart {
    pub fn bits_per_pixel(&self) -> u16 {
        let channels = match self.color_type {
            2 => 3,
            4 => 2,
            6 => 4,
            _ => 1,
        };
        channels * u16::from(self.sample_bits)
    }
}

#[binrw]
#[brw(big)]
pub(crate) struct JpegSegment {
    /// Always 0xFF.
    pub prefix: u8,
    pub marker: u8,
    /// Counts itself, but not the marker.
    pub length: u16,
}

impl JpegSegment {
    pub const SIZE: usize = 4;

    pub fn starts_frame(&self) -> bool {
        matches!(self.marker, 0xC0..=0xCF) && !matches!(self.marker, 0xC4 | 0xC8 | 0xCC)
    }
}

#[binrw]
#[brw(big)]
pub(crate) struct JpegFrame {
    pub sample_bits: u8,
    pub height: u16,
    pub width: u16,
    pub components: u8,
}

/// The front of the segment that follows a JFIF file's first marker.
#[cfg(feature = "jpeg")]
#[binrw]
#[brw(big)]
pub(crate) struct Jfif {
    #[br(assert(segment.marker == 0xE0))]
    pub segment: JpegSegment,
    #[brw(magic = b"JFIF\0")]
    pub version: u16,
    /// 1 for inches, 2 for centimetres, 0 for none.
    pub unit: u8,
    pub x_density: u16,
    pub y_density: u16,
}

#[cfg(feature = "jpeg")]
impl super::Structure for Jfif {}
