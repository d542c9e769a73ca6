//! OS/2 icons and pointers: a monochrome bitmap of two planes, and perhaps a colour bitmap.

use super::bitmap::{self, Height};
use super::icon_mask;
use super::layout::Layout;
use super::location::Framing;
use super::parser::Parser;
use crate::model::error::{Result, ensure};
use crate::model::info::{Compression, Hotspot};
use crate::schema::{FileHeader, Signature};

/// What follows the file header at `at`.
pub(super) fn read(
    parser: &mut Parser<'_, '_>,
    at: u64,
    file: FileHeader,
    layout: &mut Layout,
) -> Result<()> {
    let end = parser.hold_all()?;
    layout.hotspot = Some(Hotspot {
        x: file.reserved1,
        y: file.reserved2,
    });
    let has_color = matches!(
        file.signature,
        Signature::COLOR_ICON | Signature::COLOR_POINTER
    );
    if !has_color {
        read_monochrome(parser, at, file, layout)?;
        return icon_mask::attach(parser, None, end, layout);
    }
    let mut mono = layout.clone();
    read_monochrome(parser, at, file, &mut mono)?;
    icon_mask::attach(parser, Some(mono.data_at), end, &mut mono)?;

    // The second file header follows the first table.
    let at = mono.table.end;
    let framing = Framing::File(parser.file_header(at)?);
    bitmap::read(
        parser,
        at + u64::from(FileHeader::SIZE),
        framing,
        Height::Plain,
        layout,
    )?;
    let Layout { width, height, .. } = *layout;
    ensure!(
        (width, height) == (mono.width, mono.height),
        Malformed,
        "the colour picture at offset {at} has {width} x {height} pixels but its mask has {} x {}",
        mono.width,
        mono.height
    );
    layout.mask = mono.mask;
    layout.has_alpha |= mono.has_alpha;
    Ok(())
}

fn read_monochrome(
    parser: &mut Parser<'_, '_>,
    at: u64,
    file: FileHeader,
    layout: &mut Layout,
) -> Result<()> {
    let at = at + u64::from(FileHeader::SIZE);
    bitmap::read(parser, at, Framing::File(file), Height::Doubled, layout)?;
    let bits = layout.bits_per_pixel;
    ensure!(
        bits == 1 && layout.compression == Compression::None,
        Malformed,
        "the icon mask whose header is at offset {at} is compressed or has {bits} bits, not 1"
    );
    Ok(())
}
