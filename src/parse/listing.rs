//! Describes each entry of a container, within the budget for all of them.

use alloc::vec::Vec;

use super::budget::Budget;
use super::entry::{Candidate, Condition, Entry, ListedEntry};
use super::layout::Layout;
use super::location::Start;
use super::parser::Parser;
use crate::model::error::Result;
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
    candidates: &mut dyn ExactSizeIterator<Item = Candidate>,
    choice: EntryChoice,
) -> Result<(Vec<ListedEntry>, Option<ParsedEntry>)> {
    let file_end = parser.hold_all()?;
    let mut budget = Budget::new(candidates.len(), file_end, parser.options.limits);
    let (mut listed, mut chosen) = (
        Vec::<ListedEntry>::with_capacity(candidates.len()),
        None::<ParsedEntry>,
    );
    for (index, candidate) in candidates.enumerate() {
        // What is wrong with an entry is reported when it is opened.
        let (mut layout, mut warnings) = (Layout::blank(), Warnings::new(Tolerance::Salvage));
        let mut entry_parser = Parser::new(parser.source, parser.options, &mut warnings);
        let (entry, condition) = match candidate.read(&mut entry_parser, &mut layout) {
            Err(error) if error.is_fatal() => return Err(error),
            Err(_) => {
                budget.spend_bytes(entry_parser.longest_read)?;
                (Entry::unreadable(layout.hotspot), Condition::Unreadable)
            }
            Ok(())
                if parser.options.salvages()
                    || !is_cut(&candidate, &layout, &warnings, file_end) =>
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
            candidate,
            entry,
            condition,
        });
        let rank = |index: usize| listed[index].rank(index, choice);
        if !cfg!(minimal)
            && condition == Condition::Whole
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

/// Whether the file, or its frame or resource, ends before the entry does.
fn is_cut(candidate: &Candidate, layout: &Layout, warnings: &Warnings, file_end: u64) -> bool {
    let Ok(location) = &candidate.location else {
        return true;
    };
    let file_end = location
        .window
        .end
        .map_or(file_end, |end| end.min(file_end));
    // With its mask an entry is complete, whatever the directory says.
    let may_lack_end = layout.mask.is_none()
        && (layout.end() >= file_end || warnings.has(WarningKind::IconMaskMissing));
    let claims_more = match location.start {
        Start::IconEntry(entry) => entry.listed_end(location.at) > file_end,
        _ => layout.is_coded() && warnings.has(WarningKind::ImageSize),
    };

    warnings.has(WarningKind::Truncated) || (claims_more && may_lack_end)
}
