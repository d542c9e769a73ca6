//! The last guard of an edit: the pixels must be what they were.

use super::editor::{Editor, each_picture};
use crate::decode::decoder::Decoder;
use crate::model::error::{ErrorKind, Result, error};
use crate::model::image::Rect;
use crate::model::options::EntryChoice;
use crate::model::pixel::PixelFormat;

impl Editor {
    pub(super) fn confirm(&self, edited: &[u8]) -> Result<()> {
        let differs = || {
            error!(
                Conflict,
                "the edit would change the pixels, because parts of the file overlap or \
                 depend on their place"
            )
        };
        let mut after =
            Decoder::with_options(edited, self.options.clone()).map_err(|_| differs())?;
        each_picture(&self.original, &self.options, |before| {
            after
                .select(EntryChoice::Index(before.entry_index()))
                .map_err(|_| differs())?;
            let (width, height, order) = (before.width(), before.height(), before.info().row_order);
            if (after.width(), after.height()) != (width, height) {
                return Err(differs());
            }
            let format = if before.info().bits_per_channel > 8 {
                PixelFormat::RgbaF32
            } else {
                PixelFormat::Rgba8
            };
            let row = || {
                self.options
                    .limits
                    .allocate(format.row_bytes(width), "a row")
            };
            let (mut old, mut new) = (row()?, row()?);
            for rect in order.rows(height).map(|y| Rect {
                x: 0,
                y,
                width,
                height: 1,
            }) {
                match before.read_rect(rect, format, &mut old, 0) {
                    // What could not be decoded before cannot be compared, and is carried over as
                    // it is.
                    Err(error)
                        if matches!(
                            error.kind(),
                            ErrorKind::Unsupported | ErrorKind::Truncated | ErrorKind::Malformed
                        ) =>
                    {
                        break;
                    }
                    result => result?,
                }
                if after.read_rect(rect, format, &mut new, 0).is_err() || old != new {
                    return Err(differs());
                }
            }
            Ok(())
        })
    }
}
