//! Finds the chunks of an animated cursor.
//!
//! Writers often get a list's size wrong, and seldom a chunk's. So the chunks are walked in one
//! row, with no recursion, and a list ends at the first chunk that does not belong in it.

use alloc::vec::Vec;
use core::ops::Range;

use super::budget;
use super::parser::Parser;
use crate::model::error::{Field, Result, ensure};
use crate::model::part::Part;
use crate::model::warning::WarningKind;
use crate::schema::{ChunkHeader, ChunkId, IconDir, IconDirEntry, ListHeader, Structure};

const HEADER_LEN: u64 = ChunkHeader::SIZE as u64;
/// The chunks that a file may have beyond the limit on its entries.
const SPARE_CHUNKS: usize = 64;

pub(crate) struct Riff {
    /// In order, whichever list they are in.
    pub chunks: Vec<Chunk>,
    /// The `RIFF` chunk itself, and its lists of frames and of texts.
    pub lists: Vec<List>,
}

pub(crate) struct Chunk {
    pub at: u64,
    pub header: ChunkHeader,
    /// Its data, whatever its size field says.
    pub data: Range<u64>,
    /// Where it ends, with its padding.
    pub end: u64,
}

pub(crate) struct List {
    pub at: u64,
    pub header: ListHeader,
    /// Where its last member ends, without and with that member's padding.
    data_end: u64,
    pub end: u64,
}

fn stated_end(at: u64, header: ChunkHeader) -> u64 {
    at + HEADER_LEN + u64::from(header.size)
}

fn size_field(at: u64, header: ChunkHeader) -> Field {
    Field::of(ChunkHeader::DATA_SIZE, at, header.size)
}

impl Chunk {
    pub fn len(&self) -> u64 {
        self.data.end - self.data.start
    }

    pub fn size_field(&self) -> Field {
        size_field(self.at, self.header)
    }

    pub fn is_misstated(&self) -> bool {
        self.len() != u64::from(self.header.size)
    }

    pub fn lacks_padding(&self) -> bool {
        self.len() % 2 == 1 && self.end == self.data.end
    }
}

impl List {
    fn empty(at: u64, header: ListHeader) -> Self {
        let end = at + u64::from(ListHeader::SIZE);
        Self {
            at,
            header,
            data_end: end,
            end,
        }
    }

    fn stated_end(&self) -> u64 {
        stated_end(self.at, self.header.chunk)
    }

    /// What its size field should say.
    pub fn size(&self) -> u64 {
        self.end - self.at - HEADER_LEN
    }

    /// The last member's padding may count as the list's own.
    pub fn is_misstated(&self) -> bool {
        ![self.data_end, self.end].contains(&self.stated_end())
    }

    /// Whether the chunk at `at` is a member, if the one before it was.
    fn takes(&self, at: u64, id: ChunkId) -> bool {
        match id {
            ChunkId::FRAME => self.header.kind == ChunkId::FRAMES,
            ChunkId::TITLE | ChunkId::AUTHOR => self.header.kind == ChunkId::INFO,
            ChunkId::HEADER | ChunkId::RATES | ChunkId::SEQUENCE => false,
            _ => at + HEADER_LEN <= self.stated_end(),
        }
    }
}

pub(super) fn starts_animation(start: &[u8]) -> bool {
    let kind = ListHeader::KIND.offset as usize..ListHeader::SIZE as usize;
    start.starts_with(&ChunkId::RIFF.0) && start.get(kind) == Some(&ChunkId::ANIMATION.0)
}

/// The chunks of the file that fills the parser's window.
pub(crate) fn read(parser: &mut Parser<'_, '_>) -> Result<Riff> {
    let (start, file_end) = (parser.window.start, parser.hold_all()?);
    let header: ListHeader = parser.read(start, "the RIFF header", Part::ListHeader)?;
    ensure!(
        header.chunk.id == ChunkId::RIFF && header.kind == ChunkId::ANIMATION, Malformed,
        at Field::of(ListHeader::KIND, start, u32::from_le_bytes(header.kind.0)),
        "the data is not an animated cursor"
    );
    let (mut whole, mut open_list) = (List::empty(start, header), None::<List>);
    let (mut chunks, mut lists) = (Vec::new(), Vec::new());
    while let Some(header) = parser.try_peek::<ChunkHeader>(whole.end)? {
        let at = whole.end;
        let fits = stated_end(at, header) <= whole.stated_end().min(file_end);
        let is_chunk = is_known(header.id) || (is_printable(header.id) && fits);
        if !is_chunk {
            break;
        }
        let count = (chunks.len() + lists.len()).saturating_sub(SPARE_CHUNKS);
        budget::check_entry_count(count, size_field(at, header), &parser.options.limits)?;
        if let Some(list) = known_list(parser, at)? {
            (whole.data_end, whole.end) = (list.end, list.end);
            lists.extend(open_list.replace(list));
            continue;
        }
        let chunk = read_chunk(parser, at, header, file_end)?;
        lists.extend(open_list.take_if(|list| !list.takes(at, header.id)));
        for list in open_list.iter_mut().chain([&mut whole]) {
            (list.data_end, list.end) = (chunk.data.end, chunk.end);
        }
        chunks.push(chunk);
    }
    lists.extend(open_list);
    lists.insert(0, whole);
    for list in &lists {
        let field = || size_field(list.at, list.header.chunk);
        (parser.warnings).report_if(list.is_misstated(), WarningKind::ChunkSize, field)?;
    }
    Ok(Riff { chunks, lists })
}

/// Any other list is one chunk that we do not look into.
fn known_list(parser: &mut Parser<'_, '_>, at: u64) -> Result<Option<List>> {
    let header = parser.try_peek::<ListHeader>(at)?.filter(|header| {
        header.chunk.id == ChunkId::LIST && matches!(header.kind, ChunkId::FRAMES | ChunkId::INFO)
    });
    Ok(header.map(|header| {
        parser.note(at, ListHeader::SIZE.into(), || Part::ListHeader(header));
        List::empty(at, header)
    }))
}

fn read_chunk(
    parser: &mut Parser<'_, '_>,
    at: u64,
    header: ChunkHeader,
    file_end: u64,
) -> Result<Chunk> {
    parser.note(at, HEADER_LEN, || Part::ChunkHeader(header));
    let mut data = at + HEADER_LEN..stated_end(at, header).min(file_end);
    // A frame's wrong size must not hide the frames behind it.
    if header.id == ChunkId::FRAME && !leads_to_chunk(parser, data.end)? {
        let own_end = icon_end(parser, data.start)?;
        if leads_to_chunk(parser, own_end)? {
            data.end = own_end;
        }
    }
    let has_padding = (data.end - data.start) % 2 == 1 && is_padding(parser, data.end)?;
    let chunk = Chunk {
        at,
        header,
        end: data.end + u64::from(has_padding),
        data,
    };
    if chunk.is_misstated() {
        (parser.warnings).report(WarningKind::ChunkSize, chunk.size_field())?;
    } else if chunk.lacks_padding() {
        (parser.warnings).report(WarningKind::ChunkUnpadded, chunk.size_field())?;
    }
    Ok(chunk)
}

/// Whether a chunk that we know starts at `at`, or after a byte of padding there.
fn leads_to_chunk(parser: &mut Parser<'_, '_>, at: u64) -> Result<bool> {
    let bytes = parser.slice(at, HEADER_LEN)?;
    let mut starts = [0, 1]
        .into_iter()
        .filter_map(|skipped| bytes.get(skipped..));
    Ok(starts.any(|start| id_of(start).is_some_and(is_known)))
}

/// Where the directory of the icon at `at` says that its last entry ends.
fn icon_end(parser: &mut Parser<'_, '_>, at: u64) -> Result<u64> {
    /// More than any real frame has.
    const MAX_ROWS: u16 = 64;
    let count = (parser.try_peek::<IconDir>(at)?).map_or(0, |icon| icon.count.min(MAX_ROWS));
    let rows_len = u64::from(count) * u64::from(IconDirEntry::SIZE);
    let rows = parser.slice(at + u64::from(IconDir::SIZE), rows_len)?;
    let ends = (rows.chunks(IconDirEntry::SIZE as usize))
        .filter_map(IconDirEntry::from_bytes)
        .map(|row| u64::from(row.offset) + u64::from(row.byte_count));
    Ok(at + ends.max().unwrap_or(0))
}

fn id_of(bytes: &[u8]) -> Option<ChunkId> {
    bytes.first_chunk().copied().map(ChunkId)
}

/// Whether the byte at `at` pads an odd chunk, and is not already the start of the next.
fn is_padding(parser: &mut Parser<'_, '_>, at: u64) -> Result<bool> {
    let bytes = parser.slice(at, HEADER_LEN)?;
    let Some((_, rest)) = bytes.split_first() else {
        return Ok(false);
    };
    Ok(id_of(rest).is_some_and(is_known) || !id_of(bytes).is_some_and(is_printable))
}

fn is_known(id: ChunkId) -> bool {
    matches!(
        id,
        ChunkId::LIST
            | ChunkId::HEADER
            | ChunkId::RATES
            | ChunkId::SEQUENCE
            | ChunkId::FRAME
            | ChunkId::TITLE
            | ChunkId::AUTHOR
    )
}

fn is_printable(id: ChunkId) -> bool {
    id.0.iter().all(|letter| (b' '..=b'~').contains(letter))
}
