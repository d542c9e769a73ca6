//! The chain of an OS/2 array.

use alloc::vec::Vec;

use super::budget;
use super::location::{Location, Start};
use super::parser::Parser;
use crate::model::error::{Field, Result};
use crate::model::part::Part;
use crate::model::warning::WarningKind;
use crate::schema::{ArrayHeader, FileHeader, Signature};

/// The elements of the array that fills the parser's window.
pub(super) fn read(parser: &mut Parser<'_, '_>) -> Result<Vec<Location>> {
    let (window, end) = (parser.window, parser.hold_all()?);
    let (mut locations, mut at) = (Vec::new(), window.start);
    loop {
        let link: ArrayHeader = parser.read(at, "the array header", Part::ArrayHeader)?;
        locations.push(Location {
            window,
            at: at + u64::from(ArrayHeader::SIZE),
            start: Start::FileHeader,
        });
        if link.next_offset == 0 {
            return Ok(locations);
        }
        let next = window.start + u64::from(link.next_offset);
        let field = Field::of(ArrayHeader::NEXT_OFFSET, at, link.next_offset);
        let has_room = next > at && next + u64::from(ArrayHeader::SIZE + FileHeader::SIZE) <= end;
        let next_link = parser.try_peek::<ArrayHeader>(next)?.filter(|_| has_room);
        if next_link.is_none_or(|link| link.signature != Signature::ARRAY) {
            parser.warnings.report(WarningKind::ArrayChain, field)?;
            return Ok(locations);
        }
        budget::check_entry_count(locations.len() + 1, field, &parser.options.limits)?;
        at = next;
    }
}
