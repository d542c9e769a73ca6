//! What an animated cursor says besides its pictures.

use alloc::vec::Vec;
use core::ops::Range;

/// The frames of an ANI file, and the order and pace at which they are shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Animation {
    /// For each stored frame, the positions of its pictures in
    /// [`Decoder::entries`](crate::Decoder::entries). None is empty.
    pub frames: Vec<Range<usize>>,
    /// One round, which repeats for ever. It is never empty.
    pub steps: Vec<Step>,
    /// The title as stored, without its NUL, or nothing. The file does not name its code page.
    pub title: Vec<u8>,
    /// The author, likewise.
    pub author: Vec<u8>,
}

/// One showing of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step {
    /// A position in [`Animation::frames`].
    pub frame: usize,
    /// How long it stays, in sixtieths of a second.
    pub jiffies: u32,
}
