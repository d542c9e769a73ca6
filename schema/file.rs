//! The headers that make a bitmap a file.

use binrw::binrw;

use super::Signature;

/// `BITMAPFILEHEADER`
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileHeader {
    /// `bfType`
    pub signature: Signature,
    /// `bfSize`: the size of the file or, from OS/2, of the headers.
    pub file_size: u32,
    /// `bfReserved1`: zero, or the x of an OS/2 hotspot.
    pub reserved1: u16,
    /// `bfReserved2`: zero, or the y of an OS/2 hotspot.
    pub reserved2: u16,
    /// `bfOffBits`: where the pixels start, counted from the start of the file.
    pub pixel_offset: u32,
}

impl FileHeader {
    /// Bytes on disk.
    pub const SIZE: u32 = 14;
}

/// `BITMAPARRAYFILEHEADER`: the link in front of each element of an OS/2 array.
#[binrw]
#[brw(little)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArrayHeader {
    /// `usType`
    pub signature: Signature,
    /// `cbSize`: the size of this header and the two that follow it.
    pub size: u32,
    /// `offNext`: the next element, counted from the start of the file, or 0.
    pub next_offset: u32,
    /// `cxDisplay`: the width of the screen that the element is meant for, or 0.
    pub display_width: u16,
    /// `cyDisplay`: that screen's height, or 0.
    pub display_height: u16,
}

impl ArrayHeader {
    /// Bytes on disk.
    pub const SIZE: u32 = 14;
}
