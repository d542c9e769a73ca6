//! Ends an edit by translating every offset and size from the old file to the new.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::document::{Document, concatenate};
use super::editor::Editor;
use crate::model::error::{Result, error};
use crate::model::part::{Part, Section};
use crate::schema::{DibHeader, FileHeader, Signature};

impl Editor {
    /// Corrects the offsets and sizes, and confirms that the pixels are the same.
    pub fn finish(mut self) -> Result<Document> {
        let moves = Moves::new(&self.sections)?;
        let last_len = self
            .sections
            .last()
            .map_or(0, |section| section.part.len() as u32);
        let old_len = self.original.len() as u64;
        let pictures: BTreeMap<u64, _> = (self.pictures.iter())
            .map(|picture| (picture.header_at, picture))
            .collect();
        for index in 0..self.sections.len() {
            let Section { offset, size, part } = &mut self.sections[index];
            let (offset, is_new) = (*offset, *size == 0);
            let picture = |header_at: u64| pictures.get(&header_at);
            match part {
                Part::FileHeader(header) => {
                    let header_at = if is_new {
                        self.pictures.first().map_or(0, |picture| picture.header_at)
                    } else {
                        offset + u64::from(FileHeader::SIZE)
                    };
                    let (base, data_at) = picture(header_at)
                        .map_or((0, header.pixel_offset.into()), |picture| {
                            (picture.base, picture.data_at)
                        });
                    let new_base = if base == 0 { 0 } else { moves.translate(base) };
                    header.pixel_offset = moves.translate(data_at) - new_base;
                    let is_whole_file = offset == 0 && header.signature == Signature::BITMAP;
                    header.file_size = match is_whole_file {
                        true if is_new
                            || u64::from(header.file_size) == old_len
                            || moves.total != old_len as u32 =>
                        {
                            moves.total
                        }
                        true => header.file_size,
                        false => moves.resize(offset, header.file_size),
                    };
                }
                Part::ArrayHeader(header) => {
                    header.size = moves.resize(offset, header.size);
                    header.next_offset = if header.next_offset == 0 {
                        0
                    } else {
                        moves.translate(header.next_offset.into())
                    };
                }
                Part::IconDirEntry(entry) => {
                    entry.byte_count = moves.resize(entry.offset.into(), entry.byte_count);
                    entry.offset = moves.translate(entry.offset.into());
                }
                Part::Header(DibHeader::V5(v5)) if self.moved_profile == Some(offset) => {
                    (v5.profile_offset, v5.profile_size) =
                        (moves.total - last_len - moves.translate(offset), last_len);
                }
                Part::Header(DibHeader::V5(v5)) => {
                    if let Some(at) = picture(offset).and_then(|picture| picture.profile_at) {
                        v5.profile_offset = moves.translate(at) - moves.translate(offset);
                    }
                }
                _ => {}
            }
        }
        let edited = concatenate(&core::mem::take(&mut self.sections))?;
        self.confirm(&edited)?;
        Document::with_options(&edited, &self.options)
    }
}

/// Where each old section starts now.
struct Moves {
    /// Old offset, new offset and new length.
    starts: Vec<(u64, u64, u64)>,
    old_total: u64,
    total: u32,
}

impl Moves {
    fn new(sections: &[Section]) -> Result<Self> {
        let (mut starts, mut at) = (Vec::new(), 0);
        for section in sections {
            starts.extend((section.size > 0).then(|| (section.offset, at, section.part.len())));
            at += section.part.len();
        }
        let total = u32::try_from(at).map_err(|_| {
            error!(
                Conflict,
                "the file would take {at} bytes, and its 32-bit fields end at 4 GiB"
            )
        })?;
        Ok(Self {
            starts,
            old_total: sections.last().map_or(0, Section::end),
            total,
        })
    }

    fn translate(&self, old: u64) -> u32 {
        match self.starts[..self.starts.partition_point(|&(start, ..)| start <= old)].last() {
            Some(&(start, new, len)) if old < self.old_total => (new + len.min(old - start)) as u32,
            // What pointed at or past the end still does.
            _ => u32::try_from(old.saturating_sub(self.old_total))
                .unwrap_or(u32::MAX)
                .saturating_add(self.total),
        }
    }

    /// The new size of what took `size` bytes from `start`.
    fn resize(&self, start: u64, size: u32) -> u32 {
        self.translate(start + u64::from(size)) - self.translate(start)
    }
}
