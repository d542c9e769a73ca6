//! Finds the orientation in a JPEG's EXIF data. Where that is damaged, the picture stays as stored.

use std::io::Cursor;

use binrw::{BinRead, BinReaderExt, Endian};

use crate::orientation::Orientation;

const MARKER_PREFIX: u8 = 0xFF;
const START_OF_SCAN: u8 = 0xDA;
const EXIF_MARKER: u8 = 0xE1;
const EXIF_NAME: &[u8] = b"Exif\0\0";
const ORIENTATION_TAG: u16 = 0x0112;

/// What follows the byte order at the start of the EXIF data, which is a TIFF file.
#[derive(BinRead)]
#[br(magic = 42u16)]
struct TiffHeader {
    first_directory: u32,
}

#[derive(BinRead)]
struct DirectoryEntry {
    tag: u16,
    #[br(pad_size_to = 10)]
    value: Value,
}

/// A type, a count and a value. EXIF asks for a short here, and some programs write a long.
#[derive(BinRead)]
enum Value {
    #[br(magic = 3u16)]
    Short(#[br(pad_before = 4)] u16),
    #[br(magic = 4u16)]
    Long(#[br(pad_before = 4)] u32),
    Other,
}

pub fn orientation(jpeg: &[u8]) -> Orientation {
    let code = exif_data(jpeg).and_then(orientation_code).unwrap_or(1);
    Orientation {
        reverses_columns: matches!(code, 2 | 3 | 7 | 8),
        reverses_rows: matches!(code, 3 | 4 | 6 | 7),
        transposes: matches!(code, 5..=8),
    }
}

fn exif_data(mut rest: &[u8]) -> Option<&[u8]> {
    loop {
        rest = match *rest {
            [] | [MARKER_PREFIX, START_OF_SCAN, ..] => return None,
            [
                MARKER_PREFIX,
                marker @ (0xC0..=0xCF | 0xDB..=0xFE),
                ref segment @ ..,
            ] => {
                // The length counts itself.
                let length = u16::from_be_bytes(*segment.first_chunk()?);
                let (segment, after) = segment.split_at_checked(length.into())?;
                let body = segment.get(size_of_val(&length)..).unwrap_or_default();
                match body.strip_prefix(EXIF_NAME) {
                    Some(tiff) if marker == EXIF_MARKER => return Some(tiff),
                    _ => after,
                }
            }
            // A marker that has no length, a fill byte or a stray one.
            [_, ref after @ ..] => after,
        };
    }
}

/// The first directory describes the picture, and any second one its thumbnail.
fn orientation_code(tiff: &[u8]) -> Option<u32> {
    let mut reader = Cursor::new(tiff);
    let endian = match &reader.read_be::<[u8; 2]>().ok()? {
        b"II" => Endian::Little,
        b"MM" => Endian::Big,
        _ => return None,
    };
    let header: TiffHeader = reader.read_type(endian).ok()?;
    reader.set_position(header.first_directory.into());
    let count: u16 = reader.read_type(endian).ok()?;
    let mut entries = (0..count).map_while(|_| reader.read_type::<DirectoryEntry>(endian).ok());
    match entries.find(|entry| entry.tag == ORIENTATION_TAG)?.value {
        Value::Short(code) => Some(code.into()),
        Value::Long(code) => Some(code),
        Value::Other => None,
    }
}
