//! What a container's entries are, and which of them a caller means.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::layout::Layout;
use super::location::Location;
use super::parser::Parser;
use super::picture;
use crate::model::error::{Error, Result};
use crate::model::info::{Compression, Hotspot};
use crate::model::options::EntryChoice;
use crate::model::warning::Warning;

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

/// Which frame or resource a choice by size looks at: the least that has a whole entry.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Precedence {
    /// A rank for the type of resource.
    pub kind: u8,
    /// The number of an icon resource.
    pub number: Option<u16>,
    pub first_entry: usize,
}

/// An entry as its container gives it.
pub(crate) struct Candidate {
    /// A frame or resource that leads to no picture keeps its place among the entries.
    pub location: Result<Location>,
    pub(super) precedence: Precedence,
    /// What is wrong with the resource that it is in.
    pub(super) inherited: Vec<Warning>,
}

impl Candidate {
    pub(super) fn new(location: Result<Location>, precedence: Precedence) -> Self {
        Self {
            location,
            precedence,
            inherited: Vec::new(),
        }
    }

    /// Keeps `fault` for whoever opens the entry, unless it concerns the whole file.
    pub(super) fn broken(fault: Error, precedence: Precedence) -> Result<Self> {
        match fault.is_fatal() {
            true => Err(fault),
            false => Ok(Self::new(Err(fault), precedence)),
        }
    }

    /// Fills in a [`Layout::blank`].
    pub(super) fn read(&self, parser: &mut Parser<'_, '_>, layout: &mut Layout) -> Result<()> {
        let location = self.location.as_ref().map_err(Error::repeated)?;
        for warning in &self.inherited {
            parser.warnings.report(warning.kind, warning.field)?;
        }
        picture::read(parser, location, layout)
    }
}

pub(crate) struct ListedEntry {
    pub candidate: Candidate,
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
            self.candidate.precedence,
            by_size,
            Reverse(bits_per_pixel),
            index,
        )
    }
}
