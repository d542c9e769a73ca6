//! The fields of each structure by their documented names, for tools and for C.

use alloc::vec::Vec;

use crate::model::error::{Field, Result, ensure, error};
use crate::model::part::{Part, Section};
use crate::schema::{DibHeader, Structure};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    U8,
    U16,
    U32,
    I32,
}

use Type::{I32, U8, U16, U32};

impl Type {
    fn size(self) -> usize {
        match self {
            U8 => 1,
            U16 => 2,
            U32 | I32 => 4,
        }
    }
}

type Names = &'static [(&'static str, Type)];

#[rustfmt::skip]
fn names(part: &Part) -> [Names; 3] {
    const FILE: Names =
        &[("bfType", U16), ("bfSize", U32), ("bfReserved1", U16), ("bfReserved2", U16), ("bfOffBits", U32)];
    const ARRAY: Names = &[("usType", U16), ("cbSize", U32), ("offNext", U32), ("cxDisplay", U16), ("cyDisplay", U16)];
    const ICON_DIR: Names = &[("idReserved", U16), ("idType", U16), ("idCount", U16)];
    const ICON_ENTRY: Names = &[
        ("bWidth", U8), ("bHeight", U8), ("bColorCount", U8), ("bReserved", U8),
        ("wPlanes", U16), ("wBitCount", U16), ("dwBytesInRes", U32), ("dwImageOffset", U32),
    ];
    const HOTSPOT: Names = &[("xHotSpot", U16), ("yHotSpot", U16)];
    const CORE: Names = &[("bcSize", U32), ("bcWidth", U16), ("bcHeight", U16), ("bcPlanes", U16), ("bcBitCount", U16)];
    const INFO: Names = &[
        ("biSize", U32), ("biWidth", I32), ("biHeight", I32), ("biPlanes", U16), ("biBitCount", U16),
        ("biCompression", U32), ("biSizeImage", U32), ("biXPelsPerMeter", I32), ("biYPelsPerMeter", I32),
        ("biClrUsed", U32), ("biClrImportant", U32),
    ];
    const OS2: Names = &[
        ("usUnits", U16), ("usReserved", U16), ("usRecording", U16), ("usRendering", U16),
        ("cSize1", U32), ("cSize2", U32), ("ulColorEncoding", U32), ("ulIdentifier", U32),
    ];
    const MASKS: Names = &[("RedMask", U32), ("GreenMask", U32), ("BlueMask", U32), ("AlphaMask", U32)];
    const COLOR: Names = &[
        ("bV4CSType", U32),
        ("RedX", I32), ("RedY", I32), ("RedZ", I32), ("GreenX", I32), ("GreenY", I32), ("GreenZ", I32),
        ("BlueX", I32), ("BlueY", I32), ("BlueZ", I32),
        ("bV4GammaRed", U32), ("bV4GammaGreen", U32), ("bV4GammaBlue", U32),
        ("bV5Intent", U32), ("bV5ProfileData", U32), ("bV5ProfileSize", U32), ("bV5Reserved", U32),
    ];
    // A structure has as many of its list's fields as its bytes reach.
    match part {
        Part::FileHeader(_) => [FILE, &[], &[]],
        Part::ArrayHeader(_) => [ARRAY, &[], &[]],
        Part::IconDir(_) => [ICON_DIR, &[], &[]],
        Part::IconDirEntry(_) => [ICON_ENTRY, &[], &[]],
        Part::CursorHotspot(_) => [HOTSPOT, &[], &[]],
        Part::Header(DibHeader::Core(_)) => [CORE, &[], &[]],
        Part::Header(DibHeader::Os2(_)) => [INFO, OS2, &[]],
        Part::Header(_) => [INFO, MASKS, COLOR],
        Part::Masks(_) | Part::AlphaMasks(_) => [MASKS, &[], &[]],
        Part::Table(_) | Part::CoreTable(_) | Part::Bytes(..) => [&[]; 3],
    }
}

/// A structure's bytes, and the name, type and position of each field in them.
fn spread(part: &Part) -> (Vec<u8>, Vec<(&'static str, Type, usize)>) {
    let (lists, mut bytes, mut at) = (names(part), Vec::new(), 0);
    if lists[0].is_empty() || part.append_to(&mut bytes).is_err() {
        return (bytes, Vec::new());
    }
    let placed = lists.into_iter().flatten().map_while(|&(name, kind)| {
        at += kind.size();
        (at <= bytes.len()).then_some((name, kind, at - kind.size()))
    });
    let placed = placed.collect();
    (bytes, placed)
}

impl Section {
    /// The fields of a structure, in order, by the names that errors and warnings use. Tables and bytes have none.
    pub fn fields(&self) -> Vec<Field> {
        let (bytes, placed) = spread(&self.part);
        let field = |(name, kind, at): (_, Type, usize)| {
            let raw = bytes[at..at + kind.size()]
                .iter()
                .rfold(0, |value, &byte| value << 8 | u32::from(byte));
            Field::new(
                name,
                self.offset + at as u64,
                if kind == I32 {
                    i64::from(raw.cast_signed())
                } else {
                    raw.into()
                },
            )
        };
        placed.into_iter().map(field).collect()
    }

    /// Changes one of the [`fields`](Self::fields) and nothing else. A header's own size cannot be changed this way.
    pub fn set_field(&mut self, name: &str, value: i64) -> Result<()> {
        let (mut bytes, placed) = spread(&self.part);
        let found = placed.into_iter().find(|&(known, ..)| known == name);
        let (name, kind, at) = found.ok_or_else(|| {
            error!(
                InvalidArgument,
                "the section at offset {} has no field {name:?}", self.offset
            )
        })?;
        let fits = if kind == I32 {
            i32::try_from(value).is_ok()
        } else {
            value >> (8 * kind.size()) == 0
        };
        ensure!(fits, InvalidArgument, "{name} cannot hold {value}");
        ensure!(
            !matches!(name, "biSize" | "bcSize"),
            InvalidArgument,
            "{name} decides which header this is, and cannot be set"
        );
        bytes[at..at + kind.size()].copy_from_slice(&value.to_le_bytes()[..kind.size()]);
        fn reread<T: Structure>(structure: &mut T, bytes: &[u8]) -> Option<()> {
            T::from_bytes(bytes).map(|changed| *structure = changed)
        }
        let changed = match &mut self.part {
            Part::FileHeader(header) => reread(header, &bytes),
            Part::ArrayHeader(header) => reread(header, &bytes),
            Part::IconDir(directory) => reread(directory, &bytes),
            Part::IconDirEntry(entry) => reread(entry, &bytes),
            Part::CursorHotspot(hotspot) => reread(hotspot, &bytes),
            Part::Header(header) => reread(header, &bytes),
            Part::Masks(masks) => reread(masks, &bytes),
            Part::AlphaMasks(masks) => reread(masks, &bytes),
            Part::Table(_) | Part::CoreTable(_) | Part::Bytes(..) => None,
        };
        changed.ok_or_else(|| {
            error!(
                InvalidArgument,
                "the header's size field does not match its version"
            )
        })
    }
}
