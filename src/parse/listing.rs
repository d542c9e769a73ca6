//! Describes each entry of a container, within the budget for all of them.

use alloc::vec::Vec;

use super::budget::Budget;
use super::entry::{Condition, Entry, ListedEntry};
use super::layout::Layout;
use super::location::{Location, Start};
use super::parser::Parser;
use super::picture;
use crate::model::error::{ErrorKind, Result};
use crate::model::options::EntryChoice;
use crate::model::warning::{Tolerance, WarningKind, Warnings};

/// An entry that has been parsed already, with what was wrong with it.
pub(crate) struct ParsedEntry {
    pub index: usize,
    pub layout: Layout,
    pub warnings: Warnings,
}

/// Also gives the entry that `choice` means, if it is readable, so that it is parsed only once.
pub(super) fn list(
    parser: &mut Parser<'_, '_>,
    locations: &[Location],
    choice: EntryChoice,
) -> Result<(Vec<ListedEntry>, Option<ParsedEntry>)> {
    let file_end = parser.hold_all()?;
    let mut budget = Budget::new(locations.len(), file_end, parser.options.limits);
    let (mut listed, mut chosen) = (
        Vec::<ListedEntry>::with_capacity(locations.len()),
        None::<ParsedEntry>,
    );
    for (index, &location) in locations.iter().enumerate() {
        // What is wrong with an entry is reported when it is opened.
        let (mut layout, mut warnings) = (Layout::blank(), Warnings::new(Tolerance::Salvage));
        let mut entry_parser = Parser::new(parser.source, parser.options, &mut warnings);
        let (entry, condition) = match picture::read(&mut entry_parser, &location, &mut layout) {
            Err(error) if matches!(error.kind(), ErrorKind::Io | ErrorKind::OutOfMemory) => {
                return Err(error);
            }
            Err(_) => {
                budget.spend_bytes(entry_parser.longest_read)?;
                (Entry::unreadable(layout.hotspot), Condition::Unreadable)
            }
            Ok(())
                if parser.options.salvages()
                    || !is_cut(&location, &layout, &warnings, file_end) =>
            {
                budget.spend_on(&layout)?;
                (Entry::of(&layout), Condition::Whole)
            }
            Ok(()) => {
                // Truncated rows are refused before any is decoded, whatever size they claim.
                match warnings.has(WarningKind::Truncated) {
                    true => budget.spend_bytes(layout.table.end - layout.header_at())?,
                    false => budget.spend_on(&layout)?,
                }
                (Entry::of(&layout), Condition::Cut)
            }
        };
        listed.push(ListedEntry {
            location,
            entry,
            condition,
        });
        let rank = |index: usize| listed[index].rank(index, choice);
        if condition == Condition::Whole
            && chosen
                .as_ref()
                .is_none_or(|best| rank(index) < rank(best.index))
        {
            chosen = Some(ParsedEntry {
                index,
                layout,
                warnings,
            });
        }
    }
    Ok((listed, chosen))
}

/// Whether the file ends before the entry does.
fn is_cut(location: &Location, layout: &Layout, warnings: &Warnings, file_end: u64) -> bool {
    // With its mask an entry is complete, whatever the directory says.
    let may_lack_end = layout.mask.is_none()
        && (layout.end() >= file_end || warnings.has(WarningKind::IconMaskMissing));
    let claims_more = match location.start {
        Start::IconEntry(entry) => entry.listed_end(location.at) > file_end,
        _ => layout.is_coded() && warnings.has(WarningKind::ImageSize),
    };

    warnings.has(WarningKind::Truncated) || (claims_more && may_lack_end)
}
