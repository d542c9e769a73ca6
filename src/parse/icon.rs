//! Pictures with a mask: the entries of Windows icons and cursors, and OS/2 icons and pointers.

use alloc::boxed::Box;

use super::bitmap::Height;
use super::layout::{Framing, Layout};
use super::parser::Parser;
use super::{bitmap, embedded};
use crate::model::error::{Field, Result, ensure};
use crate::model::info::{Compression, Container, Hotspot};
use crate::model::options::AlphaMode;
use crate::model::part::Role;
use crate::model::pixel::RowOrder;
use crate::model::warning::WarningKind;
use crate::schema::embedded::PNG_SIGNATURE;
use crate::schema::sizes::padded_row_bytes;
use crate::schema::{FileHeader, IconDirEntry, Signature};

const FILE_HEADER_LEN: u64 = FileHeader::SIZE as u64;

/// Planes of one bit a pixel, each the size of the picture.
#[derive(Clone, Copy)]
pub(crate) struct MaskPlanes {
    pub and_at: u64,
    /// The monochrome XOR plane that OS/2 keeps beside a colour picture.
    pub xor_at: Option<u64>,
    pub stride: u64,
    pub row_order: RowOrder,
}

pub(super) fn os2_container(signature: Signature) -> Option<Container> {
    Some(match signature {
        Signature::ICON => Container::Os2Icon,
        Signature::POINTER => Container::Os2Pointer,
        Signature::COLOR_ICON => Container::Os2ColorIcon,
        Signature::COLOR_POINTER => Container::Os2ColorPointer,
        _ => return None,
    })
}

fn has_color_half(signature: Signature) -> bool {
    matches!(signature, Signature::COLOR_ICON | Signature::COLOR_POINTER)
}

fn is_png(parser: &mut Parser<'_, '_>, at: u64) -> Result<bool> {
    Ok(parser.source.slice(at, PNG_SIGNATURE.len() as u64)? == PNG_SIGNATURE)
}

pub(super) fn read_entry(
    parser: &mut Parser<'_, '_>,
    at: u64,
    end: u64,
    hotspot: Option<Hotspot>,
    listed: Option<(u64, IconDirEntry)>,
) -> Result<Box<Layout>> {
    if let Some((listed_at, entry)) = listed {
        let field = Field::new("dwImageOffset", listed_at + 12, entry.offset);
        ensure!(at < end, Truncated, at field, "the input is truncated: the entry lies past its end");
    }
    let container = if hotspot.is_some() {
        Container::Cur
    } else {
        Container::Ico
    };
    let mut layout = if is_png(parser, at)? {
        embedded::read_bare(parser, at, Compression::Png, container)?
    } else {
        let mut layout = bitmap::read(parser, at, Framing::IconEntry, container, Height::Doubled)?;
        attach_mask(parser, &mut layout, None, end)?;
        layout
    };
    layout.info.hotspot = hotspot;
    if let Some(field) = listed.and_then(|(listed_at, entry)| {
        directory_mismatch(&layout, listed_at, entry, parser.source.length())
    }) {
        parser
            .warnings
            .report(WarningKind::DirectoryMismatch, field)?;
    }
    Ok(layout)
}

/// Takes the AND plane from behind the pixels of `layout`, if it ends by `end`.
fn attach_mask(
    parser: &mut Parser<'_, '_>,
    layout: &mut Layout,
    xor_at: Option<u64>,
    end: u64,
) -> Result<()> {
    let (and_at, stride) = (layout.data_end(), padded_row_bytes(layout.info.width, 1));
    let (len, available) = (
        stride * u64::from(layout.info.height),
        end.saturating_sub(and_at),
    );
    if available < len {
        return parser.warnings.report(
            WarningKind::IconMaskMissing,
            Field::new("bytes of mask", and_at, available as i64),
        );
    }
    parser.note_bytes(and_at, len, Role::IconMask);
    layout.mask = Some(MaskPlanes {
        and_at,
        xor_at,
        stride,
        row_order: layout.info.row_order,
    });
    layout.info.has_alpha |= parser.options.alpha != AlphaMode::Ignore;
    Ok(())
}

fn directory_mismatch(
    layout: &Layout,
    at: u64,
    entry: IconDirEntry,
    length: Option<u64>,
) -> Option<Field> {
    let info = &layout.info;
    let states_depth =
        info.hotspot.is_none() && info.header.is_some() && entry.bit_count_or_hotspot_y != 0;
    let listed_end = u64::from(entry.offset) + u64::from(entry.byte_count);
    if entry.width != IconDirEntry::size_byte(info.width) {
        Some(Field::new("bWidth", at, entry.width))
    } else if entry.height != IconDirEntry::size_byte(info.height) {
        Some(Field::new("bHeight", at + 1, entry.height))
    } else if states_depth && entry.bit_count_or_hotspot_y != info.bits_per_pixel {
        Some(Field::new(
            "wBitCount",
            at + 6,
            entry.bit_count_or_hotspot_y,
        ))
    } else if listed_end < layout.end() || length.is_some_and(|length| listed_end > length) {
        Some(Field::new("dwBytesInRes", at + 8, entry.byte_count))
    } else {
        None
    }
}

pub(super) fn read_os2(
    parser: &mut Parser<'_, '_>,
    at: u64,
    header: FileHeader,
    container: Container,
) -> Result<Box<Layout>> {
    let end = parser.source.hold_all()?;
    let mut layout = bitmap::read(
        parser,
        at + FILE_HEADER_LEN,
        Framing::File { at, header },
        container,
        Height::Doubled,
    )?;
    let (bits, mono_at) = (layout.info.bits_per_pixel, layout.header_at);
    let is_plain_mono = bits == 1 && layout.info.compression == Compression::None;
    ensure!(
        is_plain_mono,
        Malformed,
        "the icon mask whose header is at offset {mono_at} is compressed or has {bits} bits, not 1"
    );
    let xor_at = has_color_half(header.signature).then_some(layout.data_at);
    attach_mask(parser, &mut layout, xor_at, end)?;

    if xor_at.is_some() {
        // The second file header follows the first table.
        let (at, mono) = (layout.table_end, layout);
        let header = parser.file_header(at)?;
        layout = bitmap::read(
            parser,
            at + FILE_HEADER_LEN,
            Framing::File { at, header },
            container,
            Height::Plain,
        )?;
        let (size, mask_size) = (
            (layout.info.width, layout.info.height),
            (mono.info.width, mono.info.height),
        );
        ensure!(
            size == mask_size,
            Malformed,
            "the colour picture at offset {at} has {} x {} pixels but its mask has {} x {}",
            size.0,
            size.1,
            mask_size.0,
            mask_size.1
        );
        layout.mask = mono.mask;
        layout.info.has_alpha |= mono.info.has_alpha;
    }
    layout.info.hotspot = Some(Hotspot {
        x: header.reserved1,
        y: header.reserved2,
    });
    Ok(layout)
}
