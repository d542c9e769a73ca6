//! Finds the orientation in a JPEG's EXIF data. Where that is damaged, the picture stays as stored.

use std::io::Cursor;

use exif::{In, Reader, Tag};

use super::orientation::Orientation;

pub fn orientation(jpeg: &[u8]) -> Orientation {
    let code = orientation_code(jpeg).unwrap_or(1);
    Orientation {
        reverses_columns: matches!(code, 2 | 3 | 7 | 8),
        reverses_rows: matches!(code, 3 | 4 | 6 | 7),
        transposes: matches!(code, 5..=8),
    }
}

fn orientation_code(jpeg: &[u8]) -> Option<u32> {
    // A fault in some other field is no reason to leave a photo on its side.
    let fields = Reader::new()
        .continue_on_error(true)
        .read_from_container(&mut Cursor::new(jpeg))
        .or_else(|error| error.distill_partial_result(drop))
        .ok()?;
    let field = fields.get_field(Tag::Orientation, In::PRIMARY)?;
    field.value.get_uint(0)
}
