//! A picture's size and depth from as few bytes as will tell.

use super::bitmap::{self, Height};
use super::directory::Directory;
use super::entry::Entry;
use super::layout::Layout;
use super::location::Framing;
use super::parser::Parser;
use super::sniff;
use crate::io::source::Source;
use crate::model::error::Result;
use crate::model::info::Container;
use crate::model::limits::Limits;
use crate::model::options::DecodeOptions;
use crate::model::warning::Warnings;
use crate::schema::FileHeader;

pub(crate) fn probe(mut source: Source<'_>) -> Result<Entry> {
    // Callers ask so as to decide for themselves what is too large.
    let options = DecodeOptions::new().limits(Limits {
        max_side: u32::MAX,
        max_pixels: u64::MAX,
        ..Limits::default()
    });
    let (mut warnings, mut layout) = (Warnings::new(options.tolerance), Layout::blank());
    source.set_limits(options.limits);
    let mut parser = Parser::new(&mut source, &options, &mut warnings);
    if let Some((at, mut framing)) = lone_header(&mut parser)? {
        bitmap::read_header(&mut parser, at, &mut framing, Height::Plain, &mut layout)?;
        if !layout.compression.is_embedded() {
            return Ok(Entry::of(&layout));
        }
    }
    let directory = Directory::read(&mut parser, options.entry, &mut None)?;
    layout = Layout::blank();
    directory.read_picture(&mut parser, directory.choose(options.entry)?, &mut layout)?;
    Ok(Entry::of(&layout))
}

/// Where the info header of a BMP file or a DIB is.
fn lone_header(parser: &mut Parser<'_, '_>) -> Result<Option<(u64, Framing)>> {
    let kind = parser.options.input_kind;
    Ok(match sniff::container(parser.slice(0, sniff::LEN)?, kind) {
        Some(Container::Bmp) => Some((
            FileHeader::SIZE.into(),
            Framing::File(parser.file_header(0)?),
        )),
        Some(Container::Dib) => Some((0, Framing::Packed)),
        _ => None,
    })
}
