//! A short way to the layout of what most files are: a 40-byte header, a table and plain rows,
//! each right behind the last.
//!
//! For a toolbar button, asking after every defect takes longer than converting the pixels. This
//! decides nothing of its own: it declines any file for which a tolerance or a limit could matter,
//! except that `biSizeImage` goes through the long way's own check.

use super::bitmap::{self, Height};
use super::coding::PixelCoding;
use super::header::PlacedHeader;
use super::layout::{ColorTable, Layout};
use super::size_fields;
use crate::io::excerpt::Excerpt;
use crate::model::error::Result;
use crate::model::info::Compression;
use crate::model::options::{AlphaMode, DecodeOptions, InputKind};
use crate::model::samples::Samples;
use crate::model::warning::Warnings;
use crate::schema::sizes::{is_indexed, padded_row_bytes, table_entries};
use crate::schema::{
    CompressionCode, FileHeader, InfoHeader, RgbQuad, RgbaMasks, Signature, Structure,
};

const TABLE_AT: u32 = FileHeader::SIZE + InfoHeader::SIZE;

/// The headers of such a file.
pub(crate) struct OrdinaryFile {
    file: FileHeader,
    info: InfoHeader,
}

impl OrdinaryFile {
    /// `bytes` are all of the input.
    #[inline(always)]
    pub fn recognize(bytes: &[u8], options: &DecodeOptions) -> Option<Self> {
        let file = FileHeader::from_bytes(bytes)?;
        let info = InfoHeader::from_bytes(bytes.get(FileHeader::SIZE as usize..)?)?;
        let bits = info.bit_count;
        let is_plain = file.signature == Signature::BITMAP
            && (file.reserved1, file.reserved2) == (0, 0)
            && (info.size, info.planes) == (InfoHeader::SIZE, 1)
            && info.compression == CompressionCode::RGB
            && matches!(bits, 1 | 4 | 8 | 16 | 24 | 32);
        let is_taken_as_stored = options.input_kind == InputKind::Bitmap
            && options.alpha == AlphaMode::Auto
            && (options.color_key.is_none() && options.background.is_none());
        let side = |side: i32| {
            u32::try_from(side)
                .ok()
                .filter(|side| (1..=options.limits.max_side).contains(side))
        };
        if !is_plain || !is_taken_as_stored {
            return None;
        }

        let entries = table_entries(bits, info.colors_used);
        let rows_len = padded_row_bytes(side(info.width)?, bits) * u64::from(side(info.height)?);
        let is_in_place = entries <= table_entries(bits, 0)
            && file.pixel_offset == TABLE_AT + entries * RgbQuad::SIZE
            && u64::from(file.pixel_offset) + rows_len <= bytes.len() as u64
            && u64::from(file.file_size) == bytes.len() as u64;
        is_in_place.then_some(Self { file, info })
    }

    /// Fills in a [`Layout::blank`].
    #[inline(always)]
    pub fn describe(self, warnings: &mut Warnings, layout: &mut Layout) -> Result<()> {
        let (header, bits) = (
            PlacedHeader::short(FileHeader::SIZE.into(), self.info),
            self.info.bit_count,
        );
        let (table_at, data_at) = (u64::from(TABLE_AT), u64::from(self.file.pixel_offset));
        let coding = PixelCoding {
            compression: Compression::None,
            bits,
            samples: match is_indexed(bits) {
                true => Samples::indexed(bits),
                false => Samples::Packed {
                    bits,
                    masks: RgbaMasks::default_for(bits),
                },
            },
            is_cmyk: false,
            stated_masks: None,
            end: table_at,
        };
        bitmap::describe(&header, &coding, Height::Plain, layout);
        let data_len = layout.stride * u64::from(layout.height);
        (layout.file_header, layout.header) = (Some(self.file), Some(header));
        (layout.data_at, layout.data_len) = (data_at, Some(data_len));
        layout.table = ColorTable {
            end: data_at,
            entries: Excerpt::InMemory {
                at: table_at,
                len: data_at - table_at,
            },
            len: table_entries(bits, self.info.colors_used),
            ..ColorTable::empty(table_at)
        };
        size_fields::check_image_size(&header, layout, data_len, warnings)
    }
}
