//! The frames and steps of an animated cursor.

use alloc::vec::Vec;

use super::entry::{Candidate, Precedence};
use super::location::{Location, Window};
use super::parser::Parser;
use super::riff::{self, Chunk};
use super::{budget, icon_directory, sniff};
use crate::model::animation::{Animation, Step};
use crate::model::error::{Field, Result, ensure, error};
use crate::model::info::Container;
use crate::model::limits::copied;
use crate::model::options::InputKind;
use crate::model::part::{Part, Role};
use crate::model::warning::WarningKind;
use crate::schema::{AniHeader, ChunkId};

/// The animation that fills the parser's window. The entries of its frames are added to `found`.
pub(super) fn read(parser: &mut Parser<'_, '_>, found: &mut Vec<Candidate>) -> Result<Animation> {
    let chunks = riff::read(parser)?.chunks;
    let first = |id| chunks.iter().find(|chunk| chunk.header.id == id);
    let whole = Field::new("chunks", parser.window.start, chunks.len() as i64);
    let header_chunk = first(ChunkId::HEADER)
        .ok_or_else(|| error!(Malformed, at whole, "the animation has no anih chunk"))?;
    ensure!(
        header_chunk.len() >= AniHeader::SIZE.into(), Truncated, at header_chunk.size_field(),
        "the animation header is truncated"
    );
    let header_at = header_chunk.data.start;
    let header: AniHeader = parser.read(header_at, "the animation header", Part::AniHeader)?;

    let mut frames = Vec::new();
    for chunk in &chunks {
        match chunk.header.id {
            ChunkId::HEADER => {}
            ChunkId::FRAME => {
                let first_entry = found.len();
                add_frame(parser, chunk, found)?;
                frames.push(first_entry..found.len());
            }
            id => parser.note_bytes(chunk.data.start, chunk.len(), role(id)),
        }
    }
    let frames_field = Field::of(AniHeader::FRAMES, header_at, header.frames);
    ensure!(!frames.is_empty(), Malformed, at frames_field, "the animation holds no frame");
    let timing = Timing {
        header,
        header_at,
        sequence: first(ChunkId::SEQUENCE),
        rates: first(ChunkId::RATES),
    };
    if header.frames as usize > frames.len() {
        (parser.warnings).report(WarningKind::FramesMissing, frames_field)?;
    } else if let Some(field) = timing.header_mismatch(frames.len()) {
        (parser.warnings).report(WarningKind::AnimationHeader, field)?;
    }
    Ok(Animation {
        steps: timing.steps(parser, frames.len())?,
        frames,
        title: text(parser, first(ChunkId::TITLE))?,
        author: text(parser, first(ChunkId::AUTHOR))?,
    })
}

fn role(id: ChunkId) -> Role {
    match id {
        ChunkId::TITLE | ChunkId::AUTHOR => Role::Text,
        ChunkId::RATES | ChunkId::SEQUENCE => Role::Steps,
        _ => Role::Unrelated,
    }
}

fn add_frame(parser: &mut Parser<'_, '_>, chunk: &Chunk, found: &mut Vec<Candidate>) -> Result<()> {
    let precedence = Precedence {
        first_entry: found.len(),
        ..Precedence::default()
    };
    let window = Window::WHOLE.part(chunk.data.start, chunk.len());
    match parser.within(window, |parser| read_frame(parser, chunk)) {
        Ok(locations) => {
            let candidate = |location| Candidate::new(Ok(location), precedence);
            found.extend(locations.into_iter().map(candidate));
        }
        Err(error) => found.push(Candidate::broken(error, precedence)?),
    }
    budget::check_entry_count(found.len(), chunk.size_field(), &parser.options.limits)
}

fn read_frame(parser: &mut Parser<'_, '_>, chunk: &Chunk) -> Result<Vec<Location>> {
    let start = parser.slice(chunk.data.start, sniff::LEN)?;
    let container = sniff::container(start, InputKind::Bitmap);
    ensure!(
        matches!(container, Some(Container::Ico | Container::Cur)), Malformed,
        at chunk.size_field(), "the frame is neither an icon nor a cursor"
    );
    icon_directory::read(parser)
}

fn text(parser: &mut Parser<'_, '_>, chunk: Option<&Chunk>) -> Result<Vec<u8>> {
    let Some(chunk) = chunk else {
        return Ok(Vec::new());
    };
    let bytes = parser.slice(chunk.data.start, chunk.len())?;
    copied(bytes.split(|&byte| byte == 0).next().unwrap_or_default())
}

/// All that decides the steps.
struct Timing<'c> {
    header: AniHeader,
    header_at: u64,
    sequence: Option<&'c Chunk>,
    rates: Option<&'c Chunk>,
}

impl Timing<'_> {
    /// The header's count of steps holds if the sequence has so many. Without one, each frame is a
    /// step.
    fn step_count(&self, frames: usize) -> usize {
        let stated = self.header.steps as usize;
        match self.sequence.map(numbers_in) {
            Some(stored) if (1..=stored).contains(&stated) => stated,
            Some(stored) => stored,
            None => frames,
        }
    }

    fn header_mismatch(&self, frames: usize) -> Option<Field> {
        let header = self.header;
        let (spec, value) = if header.size != AniHeader::SIZE {
            (AniHeader::HEADER_SIZE, header.size)
        } else if header.frames as usize != frames {
            (AniHeader::FRAMES, header.frames)
        } else if header.steps as usize != self.step_count(frames) {
            (AniHeader::STEPS, header.steps)
        } else if header.flags & AniHeader::FRAMES_ARE_ICONS == 0 {
            (AniHeader::FLAGS, header.flags)
        } else {
            return None;
        };
        Some(Field::of(spec, self.header_at, value))
    }

    /// A step that names no frame is left out, and one without a rate takes the header's.
    fn steps(&self, parser: &mut Parser<'_, '_>, frames: usize) -> Result<Vec<Step>> {
        let count = self.step_count(frames);
        let count_field = Field::of(AniHeader::STEPS, self.header_at, self.header.steps);
        budget::check_entry_count(count, count_field, &parser.options.limits)?;
        let sequence = numbers(parser, self.sequence, count)?;
        let rates = numbers(parser, self.rates, count)?;
        let mut fault = (self.rates.filter(|_| rates.len() < count)).map(Chunk::size_field);
        let mut steps = Vec::new();
        for index in 0..count {
            let frame = sequence.get(index).map_or(index, |&frame| frame as usize);
            let jiffies = rates.get(index).copied().unwrap_or(self.header.rate);
            if frame < frames {
                steps.push(Step { frame, jiffies });
            } else if let Some(chunk) = self.sequence {
                let at = chunk.data.start + (index * AniHeader::STEP_SIZE) as u64;
                fault.get_or_insert(Field::new("frame of the step", at, frame as i64));
            }
        }
        if steps.is_empty() {
            fault.get_or_insert(count_field);
            let jiffies = self.header.rate;
            steps.extend((0..frames).map(|frame| Step { frame, jiffies }));
        }
        if let Some(field) = fault {
            parser.warnings.report(WarningKind::AnimationSteps, field)?;
        }
        Ok(steps)
    }
}

fn numbers_in(chunk: &Chunk) -> usize {
    chunk.len() as usize / AniHeader::STEP_SIZE
}

/// The first `count` numbers of a chunk, or as many as it has.
fn numbers(parser: &mut Parser<'_, '_>, chunk: Option<&Chunk>, count: usize) -> Result<Vec<u32>> {
    let Some(chunk) = chunk else {
        return Ok(Vec::new());
    };
    let len = count.min(numbers_in(chunk)) * AniHeader::STEP_SIZE;
    let (stored, _) = parser.slice(chunk.data.start, len as u64)?.as_chunks();
    Ok(stored.iter().copied().map(u32::from_le_bytes).collect())
}
