//! What a container's entries are, and which of them a caller means.

use core::cmp::Reverse;

use super::layout::Layout;
use super::location::Location;
use crate::model::info::{Compression, Hotspot};
use crate::model::options::EntryChoice;

/// One picture of an icon, a cursor or an array, as its own header describes it.
///
/// An entry whose header cannot be read has a width and height of 0. Opening it gives the reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// The stored depth.
    pub bits_per_pixel: u16,
    /// How the pixels are coded.
    pub compression: Compression,
    /// The hotspot of a cursor, or of an OS/2 icon or pointer.
    pub hotspot: Option<Hotspot>,
}

impl Entry {
    pub(crate) fn of(layout: &Layout) -> Self {
        let Layout {
            width,
            height,
            bits_per_pixel,
            compression,
            hotspot,
            ..
        } = *layout;
        Self {
            width,
            height,
            bits_per_pixel,
            compression,
            hotspot,
        }
    }

    pub(super) fn unreadable(hotspot: Option<Hotspot>) -> Self {
        Self {
            hotspot,
            ..Self::of(&Layout::blank())
        }
    }
}

/// How much of an entry there is, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    /// All of it, or as much as a caller who salvages asks for.
    Whole,
    Cut,
    Unreadable,
}

#[derive(Clone, Copy)]
pub(crate) struct ListedEntry {
    pub location: Location,
    pub entry: Entry,
    pub(super) condition: Condition,
}

impl ListedEntry {
    /// Orders entries by how well they suit `choice`. The least is the best.
    pub(super) fn rank(&self, index: usize, choice: EntryChoice) -> impl Ord + use<> {
        let Entry {
            width,
            height,
            bits_per_pixel,
            ..
        } = self.entry;
        let area = u64::from(width) * u64::from(height);
        let is_another = matches!(choice, EntryChoice::Index(wanted) if wanted != index);
        let covers =
            matches!(choice, EntryChoice::BestSize(side) if width.max(height) >= side.max(1));
        // The smallest of those that cover the wanted size, or else the largest.
        let by_size = if covers {
            (0, area)
        } else {
            (1, u64::MAX - area)
        };
        (
            is_another,
            self.condition,
            by_size,
            Reverse(bits_per_pixel),
            index,
        )
    }
}
