//! Lays out an OS/2 icon, pointer or array: the headers and tables of all elements, then their pixels.

use alloc::vec::Vec;

use super::kind::IconKind;
use super::offset::offset;
use super::planes::Planes;
use crate::model::error::Result;
use crate::model::info::Hotspot;
use crate::model::limits::append;
use crate::model::part::Part;
use crate::schema::{
    ArrayHeader, CoreHeader, DibHeader, FileHeader, HeaderVersion, RgbTriple, Signature,
};

pub(super) fn assemble(
    kind: IconKind,
    entries: &[(Planes, Hotspot)],
    as_array: bool,
) -> Result<Vec<u8>> {
    let signature = match kind {
        IconKind::Os2Icon => Signature::ICON,
        IconKind::Os2Pointer => Signature::POINTER,
        IconKind::Os2ColorIcon => Signature::COLOR_ICON,
        IconKind::Os2ColorPointer => Signature::COLOR_POINTER,
        _ => Signature::BITMAP,
    };
    let headers_len = FileHeader::SIZE + HeaderVersion::Core.size();
    // Pixel offsets count from the start of `data` until the length of the parts is known.
    let (mut parts, mut data) = (Vec::<Part>::new(), Vec::new());
    let (mut last_link, mut parts_len) = (None, 0);
    for (planes, hotspot) in entries {
        let first = parts.len();
        if as_array {
            if let Some(Part::ArrayHeader(link)) =
                last_link.replace(first).map(|index| &mut parts[index])
            {
                link.next_offset = offset(parts_len)?;
            }
            parts.push(Part::ArrayHeader(ArrayHeader {
                signature: Signature::ARRAY,
                size: ArrayHeader::SIZE + headers_len,
                ..Default::default()
            }));
        }
        let mut bitmap = |header: CoreHeader, table: Part, planes: [&[u8]; 2]| {
            let pixel_offset = offset(data.len() as u64)?;
            let file = FileHeader {
                signature,
                file_size: headers_len,
                reserved1: hotspot.x,
                reserved2: hotspot.y,
                pixel_offset,
            };
            parts.extend([
                Part::FileHeader(file),
                Part::Header(DibHeader::Core(header)),
                table,
            ]);
            planes
                .into_iter()
                .try_for_each(|plane| append(&mut data, plane))
        };
        let Some((DibHeader::Core(header), table)) = planes
            .headers
            .as_ref()
            .map(|headers| (&headers.header, headers.table.clone()))
        else {
            continue;
        };
        match signature {
            Signature::BITMAP => bitmap(*header, table, [&planes.pixels, &[]])?,
            Signature::ICON | Signature::POINTER => bitmap(
                CoreHeader {
                    height: header.height * 2,
                    ..*header
                },
                table,
                [&planes.pixels, &planes.mask],
            )?,
            _ => {
                let black_and_white = Part::CoreTable(
                    [0, 255]
                        .map(|value| RgbTriple {
                            blue: value,
                            green: value,
                            red: value,
                        })
                        .to_vec(),
                );
                let inverts_nothing = crate::model::limits::zeroed(planes.mask.len())?;
                bitmap(
                    CoreHeader {
                        height: header.height * 2,
                        bit_count: 1,
                        ..*header
                    },
                    black_and_white,
                    [&inverts_nothing, &planes.mask],
                )?;
                bitmap(*header, table, [&planes.pixels, &[]])?;
            }
        }
        parts_len += parts[first..].iter().map(Part::len).sum::<u64>();
    }

    let mut file = Vec::new();
    for mut part in parts {
        if let Part::FileHeader(header) = &mut part {
            header.pixel_offset = offset(parts_len + u64::from(header.pixel_offset))?;
        }
        part.append_to(&mut file)?;
    }
    append(&mut file, &data).map(|()| file)
}
