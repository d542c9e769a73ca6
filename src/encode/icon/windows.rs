//! Lays out an ICO or CUR file.

use alloc::vec::Vec;

use super::kind::IconKind;
use super::offset::offset;
use super::planes::Planes;
use crate::model::error::Result;
use crate::model::info::Hotspot;
use crate::model::limits::append;
use crate::schema::{IconDir, IconDirEntry, IconType, Structure};

pub(super) fn assemble(kind: IconKind, entries: &[(Planes, Hotspot)]) -> Result<Vec<u8>> {
    let is_cursor = kind == IconKind::Cur;
    let count = entries.len() as u16;
    let mut file = IconDir {
        reserved: 0,
        kind: if is_cursor {
            IconType::CURSOR
        } else {
            IconType::ICON
        },
        count,
    }
    .to_bytes();
    let directory_len = u64::from(IconDir::SIZE + u32::from(count) * IconDirEntry::SIZE);
    let mut data = Vec::new();
    for (planes, hotspot) in entries {
        let (start, mut bits) = (data.len() as u64, 32);
        if let Some(mut headers) = planes.headers.clone() {
            if let Some(info) = headers.header.info_mut() {
                (info.height, bits) = (info.height * 2, info.bit_count);
            }
            append(&mut data, &headers.to_bytes(planes.data_len())?)?;
        }
        append(&mut data, &planes.pixels)?;
        append(&mut data, &planes.mask)?;
        let entry = IconDirEntry {
            width: IconDirEntry::size_byte(planes.width),
            height: IconDirEntry::size_byte(planes.height),
            color_count: if bits < 8 { 1 << bits } else { 0 },
            reserved: 0,
            planes_or_hotspot_x: if is_cursor { hotspot.x } else { 1 },
            bit_count_or_hotspot_y: if is_cursor { hotspot.y } else { bits },
            byte_count: offset(data.len() as u64 - start)?,
            offset: offset(directory_len + start)?,
        };
        append(&mut file, &entry.to_bytes())?;
    }
    append(&mut file, &data).map(|()| file)
}
