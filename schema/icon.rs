//! The directory of an ICO or CUR file.

use binrw::binrw;

use super::IconType;

/// `ICONDIR`, without the entries that follow it.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct IconDir {
    /// `idReserved`: zero.
    pub reserved: u16,
    /// `idType`
    pub kind: IconType,
    /// `idCount`: the number of entries.
    pub count: u16,
}

impl IconDir {
    /// Bytes on disk.
    pub const SIZE: u32 = 6;
}

/// `ICONDIRENTRY`
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct IconDirEntry {
    /// `bWidth`: 0 means 256 or more.
    pub width: u8,
    /// `bHeight`: 0 means 256 or more.
    pub height: u8,
    /// `bColorCount`: 0 from 8 bits up.
    pub color_count: u8,
    /// `bReserved`
    pub reserved: u8,
    /// `wPlanes` in an icon, the hotspot's x in a cursor.
    pub planes_or_hotspot_x: u16,
    /// `wBitCount` in an icon, the hotspot's y in a cursor.
    pub bit_count_or_hotspot_y: u16,
    /// `dwBytesInRes`: the size of the entry's data.
    pub byte_count: u32,
    /// `dwImageOffset`: where the data starts, counted from the start of the file.
    pub offset: u32,
}

impl IconDirEntry {
    /// Bytes on disk.
    pub const SIZE: u32 = 16;

    /// What the directory stores for a side of this many pixels.
    pub(crate) fn size_byte(pixels: u32) -> u8 {
        u8::try_from(pixels).unwrap_or(0)
    }
}

/// The hotspot in front of the image in an `RT_CURSOR` resource.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CursorHotspot {
    /// `xHotSpot`
    pub x: u16,
    /// `yHotSpot`
    pub y: u16,
}

impl CursorHotspot {
    /// Bytes on disk.
    pub const SIZE: u32 = 4;
}
