//! Rewrites what the decoder had to repair, so that no reader has to.

use alloc::vec::Vec;

use super::document::Document;
use super::editor::Editor;
use crate::decode::decoder::{Decoder, Rect};
use crate::encode::compress::Compressor;
use crate::encode::fourth_byte::FourthByte;
use crate::encode::settings::RleEffort;
use crate::kernels::backend::Backend;
use crate::model::error::{ErrorKind, Result, error};
use crate::model::info::{Compression, Container};
use crate::model::limits::append;
use crate::model::options::{EntryChoice, SkippedPixels};
use crate::model::part::{Part, Role};
use crate::model::pixel::{Color, PixelFormat};
use crate::model::warning::{Warning, WarningKind as Kind};
use crate::parse::layout::Layout;
use crate::schema::sizes::padded_row_bytes;
use crate::schema::{ColorSpaceType, CompressionCode, DibHeader, IconDirEntry, RgbQuad, RgbTriple};

/// One repair can uncover another, as a table that is added moves what follows it.
const MAX_ROUNDS: usize = 4;

/// The document without the violations that `wanted` picks, and which those were.
pub(super) fn repair(
    document: &Document,
    wanted: impl Fn(Kind) -> bool,
) -> Result<(Document, Vec<Warning>)> {
    let (mut editor, mut fixed) = (Editor::new(document)?, Vec::new());
    for round in 0.. {
        let found = fix_all(&mut editor, &wanted)?;
        match found.first() {
            None => break,
            Some(warning) if round == MAX_ROUNDS => {
                return Err(error!(Conflict, "this cannot be repaired: {warning}"));
            }
            Some(_) => editor = Editor::new(&editor.finish()?)?,
        }
        fixed.extend(found);
    }
    Ok((
        Document::with_options(&editor.original, &document.options)?,
        fixed,
    ))
}

fn fix_all(editor: &mut Editor, wanted: &impl Fn(Kind) -> bool) -> Result<Vec<Warning>> {
    let original = core::mem::take(&mut editor.original);
    let mut decoder = Decoder::with_options(
        &original,
        editor
            .options
            .clone()
            .skipped_pixels(SkippedPixels::Untouched),
    )?;
    let (mut found, mut done) = (Vec::new(), Vec::new());
    for index in 0..decoder.entries().len() {
        decoder.select(EntryChoice::Index(index))?;
        match decoder.verify() {
            // Without the codec the stream goes unchecked, and is carried over as it is.
            Err(error) if error.kind() == ErrorKind::Unsupported => {}
            result => result?,
        }
        let is_shared = done.contains(&decoder.layout().header_at);
        done.push(decoder.layout().header_at);
        let is_due = |warning: &Warning| {
            warning.kind.is_violation()
                && wanted(warning.kind)
                && (!is_shared || warning.kind == Kind::DirectoryMismatch)
        };
        let warnings: Vec<Warning> = decoder
            .warnings()
            .iter()
            .copied()
            .filter(is_due)
            .filter(|warning| !found.contains(warning))
            .collect();
        fix_picture(editor, &mut decoder, &warnings, original.len() as u64)?;
        found.extend(warnings);
    }
    drop(decoder);
    editor.original = original;
    Ok(found)
}

fn fix_picture(
    editor: &mut Editor,
    decoder: &mut Decoder<'_>,
    warnings: &[Warning],
    file_len: u64,
) -> Result<()> {
    let layout = decoder.layout().clone();
    let has = |kinds: &[Kind]| warnings.iter().any(|warning| kinds.contains(&warning.kind));
    if has(&[
        Kind::TableShort,
        Kind::TableMissing,
        Kind::TableOversized,
        Kind::IndexPastTable,
    ]) {
        rewrite_table(editor, &layout, has(&[Kind::IndexPastTable]))?;
    }
    let data = if has(&[Kind::RowsUnpadded, Kind::LastRowUnpadded]) {
        Some(padded_rows(decoder)?)
    } else if has(&[
        Kind::RleOverrun,
        Kind::RleEndMissing,
        Kind::CompressedTopDown,
    ]) {
        Some(recompressed(decoder)?)
    } else {
        None
    };
    if data.is_some() || has(&[Kind::ImageSize]) {
        let len = data
            .as_ref()
            .map_or(layout.data_len.unwrap_or(0), |data| data.len() as u64);
        if let Some(info) = editor.header(layout.header_at)?.info_mut() {
            info.image_size = len as u32;
            if data.is_some() && layout.info.compression != Compression::None {
                info.height = info.height.abs();
            }
        }
    }
    if let Some(data) = data {
        editor.replace(
            layout.data_at..layout.data_end(),
            Part::Bytes(Role::Pixels, data),
        )?;
    }
    warnings
        .iter()
        .try_for_each(|warning| fix_field(editor, &layout, warning, file_len))
}

fn fix_field(editor: &mut Editor, layout: &Layout, warning: &Warning, file_len: u64) -> Result<()> {
    let (info, at) = (&layout.info, warning.field.offset);
    let mut set = |name: &str, value: i64| {
        let section = editor
            .sections
            .iter_mut()
            .find(|section| (section.offset..section.end()).contains(&at));
        section.map_or(Ok(()), |section| section.set_field(name, value))
    };
    match warning.kind {
        Kind::FileSize => set("bfSize", file_len as i64)?,
        Kind::Reserved => set("bfReserved1", 0).and_then(|()| set("bfReserved2", 0))?,
        Kind::Planes => set(warning.field.name, 1)?,
        Kind::ArrayChain => set("offNext", 0)?,
        Kind::EmbeddedMismatch => {
            let planes = if matches!(info.container, Container::Ico | Container::Cur) {
                2
            } else {
                1
            };
            let code = if info.compression == Compression::Png {
                CompressionCode::PNG
            } else {
                CompressionCode::JPEG
            };
            set("biWidth", info.width.into())
                .and_then(|()| set("biHeight", i64::from(info.height) * planes))?;
            set("biCompression", code.0.into()).and_then(|()| set("biBitCount", 0))?;
        }
        Kind::ProfileOutside => {
            set(
                "bV4CSType",
                if info.is_cmyk {
                    ColorSpaceType::DEVICE_CMYK
                } else {
                    ColorSpaceType::SRGB
                }
                .0
                .into(),
            )?;
            set("bV5ProfileData", 0).and_then(|()| set("bV5ProfileSize", 0))?;
        }
        Kind::MasksZero | Kind::MaskOutOfRange => {
            for (name, mask) in ["RedMask", "GreenMask", "BlueMask", "AlphaMask"]
                .into_iter()
                .zip(info.masks.unwrap_or_default().to_array())
            {
                // Where there is no alpha mask, there is none to correct.
                set(name, mask.into()).or_else(|error| {
                    if name == "AlphaMask" {
                        Ok(())
                    } else {
                        Err(error)
                    }
                })?;
            }
        }
        Kind::DirectoryMismatch => {
            set("bWidth", IconDirEntry::size_byte(info.width).into())?;
            set("bHeight", IconDirEntry::size_byte(info.height).into())?;
            set("dwBytesInRes", (layout.end() - layout.header_at) as i64)?;
            if warning.field.name == "wBitCount" {
                set("wBitCount", info.bits_per_pixel.into())?;
            }
        }
        Kind::IconMaskMissing => {
            let mask = editor.options.limits.allocate(
                padded_row_bytes(info.width, 1) * u64::from(info.height),
                "the icon's mask",
            )?;
            editor.insert(at, Part::Bytes(Role::IconMask, mask))?;
        }
        Kind::Truncated => return Err(error!(Truncated, "this cannot be repaired: {warning}")),
        // The table and the pixels have been seen to, and every edit ends by writing the true offsets.
        _ => {}
    }
    Ok(())
}

fn rewrite_table(editor: &mut Editor, layout: &Layout, is_outrun: bool) -> Result<()> {
    let (info, range) = (&layout.info, layout.table_at..layout.table_end);
    let mut entries: Vec<RgbQuad> = match editor.part(range.start).filter(|_| !range.is_empty()) {
        Some(Part::Table(quads)) => quads.clone(),
        Some(Part::CoreTable(triples)) => triples.iter().map(|&triple| triple.into()).collect(),
        _ => Vec::new(),
    };
    let header = editor.header(layout.header_at)?;
    let has_alpha = header.masks().is_some_and(|masks| masks.alpha != 0)
        && entries.iter().any(|entry| entry.reserved != 0);
    let fourth_byte = if info.is_cmyk {
        FourthByte::Black
    } else if has_alpha {
        FourthByte::Alpha
    } else {
        FourthByte::Zero
    };
    if info.is_indexed && entries.is_empty() {
        entries = info
            .palette
            .iter()
            .map(|&color| fourth_byte.entry(color))
            .collect();
    }
    let can_count = header.info().size >= 36;
    if info.is_indexed && !info.compression.is_embedded() && (is_outrun || !can_count) {
        entries.resize(1 << info.bits_per_pixel, fourth_byte.entry(Color::BLACK));
    }
    if let Some(info) = header.info_mut().filter(|_| can_count) {
        info.colors_used = entries.len() as u32;
    }
    let table = match header {
        DibHeader::Core(_) => Part::CoreTable(entries.into_iter().map(RgbTriple::from).collect()),
        _ => Part::Table(entries),
    };
    editor.replace(range, table)
}

fn padded_rows(decoder: &mut Decoder<'_>) -> Result<Vec<u8>> {
    let limits = decoder.options().limits;
    let raw = decoder.raw_pixels()?;
    let stride = padded_row_bytes(raw.width, raw.bits_per_pixel);
    let mut rows = limits.allocate(stride * u64::from(raw.height), "the padded rows")?;
    for (to, from) in rows
        .chunks_exact_mut(stride as usize)
        .zip(raw.data.chunks(raw.stride))
    {
        to[..from.len()].copy_from_slice(from);
    }
    Ok(rows)
}

/// The same pixels and the same skips, bottom-up and within the rules.
fn recompressed(decoder: &mut Decoder<'_>) -> Result<Vec<u8>> {
    let (width, height, bits) = (
        decoder.width(),
        decoder.height(),
        decoder.info().bits_per_pixel,
    );
    let (format, limits) = (
        if bits == 24 {
            PixelFormat::Bgr8
        } else {
            PixelFormat::Indexed8
        },
        decoder.options().limits,
    );
    let mut compressor = Compressor::new(bits, RleEffort::Smallest, Backend::new(None))?;
    let (mut dark, mut light) = (
        limits.allocate(format.row_bytes(width), "a row")?,
        limits.allocate(format.row_bytes(width), "a row")?,
    );
    let mut codes = Vec::new();
    for y in (0..height).rev() {
        // A skipped pixel is one that shows what it was painted over.
        for (row, background) in [(&mut dark, 0), (&mut light, 0xFF)] {
            row.fill(background);
            decoder.read_rect(
                Rect {
                    x: 0,
                    y,
                    width,
                    height: 1,
                },
                format,
                row,
                0,
            )?;
        }
        let is_skipped =
            |x: usize| dark[x * format.bytes_per_pixel()] != light[x * format.bytes_per_pixel()];
        append(
            &mut codes,
            compressor.row(&dark, Some(&is_skipped), y == 0)?,
        )?;
        limits.approve(codes.len() as u64, "the compressed rows")?;
    }
    Ok(codes)
}
