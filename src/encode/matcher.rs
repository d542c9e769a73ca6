//! Finds a colour's place in a table.

use alloc::vec;
use alloc::vec::Vec;

use crate::model::pixel::Color;

/// Four times the largest table, so that probes are short.
const EXACT_SLOTS: usize = 1 << 10;
const NEAREST_SLOTS: usize = 1 << 15;

type Slot = Option<(Color, u8)>;

fn slot_of(color: Color, slots: usize) -> usize {
    (bytemuck::cast::<_, u32>(color).wrapping_mul(0x9E37_79B1) >> (32 - slots.ilog2())) as usize
}

pub(super) struct Matcher {
    table: Vec<Color>,
    exact: Vec<Slot>,
    /// Remembers searches. A newer answer evicts an older one.
    nearest: Vec<Slot>,
}

impl Matcher {
    /// `table` has at most 256 entries.
    pub fn new(table: &[Color]) -> Self {
        let mut matcher = Self {
            table: Vec::new(),
            exact: vec![None; EXACT_SLOTS],
            nearest: Vec::new(),
        };
        table.iter().for_each(|&color| matcher.push(color));
        matcher
    }

    pub fn table(&self) -> &[Color] {
        &self.table
    }

    /// Adds an entry to a table of fewer than 256. Of equal entries the first is found.
    pub fn push(&mut self, color: Color) {
        let slot = self.probe(color);
        self.exact[slot].get_or_insert((color, self.table.len() as u8));
        self.table.push(color);
    }

    #[inline]
    fn probe(&self, color: Color) -> usize {
        let mut slot = slot_of(color, EXACT_SLOTS);
        while self.exact[slot].is_some_and(|(taken, _)| taken != color) {
            slot = (slot + 1) % EXACT_SLOTS;
        }
        slot
    }

    #[inline]
    pub fn exact(&self, color: Color) -> Option<u8> {
        self.exact[self.probe(color)].map(|(_, index)| index)
    }

    /// The closest entry with the same alpha. There is none if that would change how transparent the pixel is.
    pub fn nearest(&mut self, color: Color) -> Option<u8> {
        self.nearest.resize(NEAREST_SLOTS, None);
        let slot = &mut self.nearest[slot_of(color, NEAREST_SLOTS)];
        if slot.is_none_or(|(known, _)| known != color) {
            let square = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
            // The weights are roughly those of luma. Distance and index share a word, so one minimum finds both.
            let ranked = self.table.iter().zip(0..).map(|(entry, index)| {
                let distance = 3 * square(entry.red, color.red)
                    + 6 * square(entry.green, color.green)
                    + square(entry.blue, color.blue);
                if entry.alpha == color.alpha {
                    distance << 8 | index
                } else {
                    u32::MAX
                }
            });
            *slot = Some((color, ranked.min().filter(|&best| best != u32::MAX)? as u8));
        }
        slot.map(|(_, index)| index)
    }
}
