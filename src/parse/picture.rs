//! From a location to the layout of the picture there.

use super::bitmap::{self, Height};
use super::layout::Layout;
use super::location::{Framing, Location, Start};
use super::parser::Parser;
use super::{embedded, icon, os2_icon, sniff};
use crate::model::error::{Field, Result, error};
use crate::model::info::{Compression, Container};
use crate::schema::FileHeader;

/// Fills in a [`Layout::blank`]. It is large enough for moving it to show in small pictures.
#[inline]
pub(crate) fn read(
    parser: &mut Parser<'_, '_>,
    location: &Location,
    layout: &mut Layout,
) -> Result<()> {
    let Location {
        window,
        at,
        ref start,
    } = *location;
    (parser.window, layout.window, layout.start) = (window, window, at);
    match start {
        Start::FileHeader => {
            let header = parser.file_header(at)?;
            let known = sniff::container_of(header.signature);
            let field = || {
                Field::of(
                    FileHeader::SIGNATURE,
                    at,
                    u16::from_le_bytes(header.signature.0),
                )
            };
            layout.container = known
                .filter(|&container| container != Container::Os2Array)
                .ok_or_else(
                    || error!(Malformed, at field(), "an array element is of no known type"),
                )?;
            match layout.container {
                Container::Bmp => bitmap::read_file(parser, at, header, layout),
                _ => os2_icon::read(parser, at, header, layout),
            }
        }
        Start::InfoHeader => {
            layout.container = Container::Dib;
            let framing =
                (parser.source.separate_bits()).map_or(Framing::Packed, Framing::SeparateBits);
            bitmap::read(parser, at, framing, Height::Plain, layout)
        }
        Start::BitmapResource => {
            layout.container = Container::Dib;
            bitmap::read(parser, at, Framing::Resource, Height::Plain, layout)
        }
        Start::IconEntry(entry) => icon::read(parser, at, entry, layout),
        Start::Stream(compression) => {
            layout.container = match compression {
                Compression::Png => Container::Png,
                _ => Container::Jpeg,
            };
            let end = parser.hold_all()?;
            embedded::read_bare(parser, at..end, *compression, layout)
        }
    }?;
    let options = parser.options;
    layout.has_alpha =
        (layout.has_alpha || options.color_key.is_some()) && options.background.is_none();
    Ok(())
}
