//! Counts a picture's visible colours, in bounded memory.

use alloc::vec::Vec;

use super::color_set::ColorSet;
use crate::model::error::Result;
use crate::model::limits::{append, reserve, zeroed};
use crate::model::pixel::Color;

/// Up to this many colours every pixel counts, so that none of a drawing's details is missed.
const MAX_COUNTED: u64 = 1 << 15;
/// With more colours, up to this many pixels stand for the rest. More hardly change the table.
const MAX_SAMPLES: usize = 1 << 17;

pub(crate) struct Histogram {
    /// Each colour's count, by its position in the set. `None` once there are too many.
    counted: Option<(ColorSet, Vec<u64>)>,
    sampler: Sampler,
    visible: Vec<Color>,
    /// Opaque pixels need an opaque entry, even if they are too few to be sampled.
    first_opaque: Option<Color>,
    pub has_transparent: bool,
}

impl Histogram {
    pub fn new(pixels: u64) -> Result<Self> {
        let capacity = pixels.min(MAX_COUNTED) as usize;
        Ok(Self {
            counted: Some((ColorSet::with_capacity(capacity)?, zeroed(capacity)?)),
            sampler: Sampler::default(),
            visible: Vec::new(),
            first_opaque: None,
            has_transparent: false,
        })
    }

    pub fn add(&mut self, row: &[Color]) -> Result<()> {
        let is_transparent = |color: &Color| color.to_word() & Color::BLACK.to_word() == 0;
        // Without an early exit, this is vectorised.
        let row = if row
            .iter()
            .fold(false, |any, color| any | is_transparent(color))
        {
            self.has_transparent = true;
            self.visible.clear();
            append(&mut self.visible, row)?;
            self.visible.retain(|color| !is_transparent(color));
            &self.visible
        } else {
            row
        };
        if self.first_opaque.is_none() {
            self.first_opaque = row.iter().copied().find(|color| color.is_opaque());
        }
        if let Some((set, counts)) = &mut self.counted {
            let counted = row.chunk_by(|a, b| a == b).try_for_each(|run| {
                counts[set.insert(run[0])?] += run.len() as u64;
                Some(())
            });
            self.counted.take_if(|_| counted.is_none());
        }
        self.sampler.add(row)
    }

    /// Colours and how much each weighs. A colour may come more than once.
    pub fn weighted(&self) -> impl Iterator<Item = (Color, u64)> {
        let counted = self
            .counted
            .iter()
            .flat_map(|(set, counts)| set.colors().iter().copied().zip(counts.iter().copied()));
        let sampled = self.sampler.samples.iter().chain(&self.first_opaque);
        let sampled = self
            .counted
            .is_none()
            .then_some(sampled)
            .into_iter()
            .flatten();
        counted.chain(sampled.map(|&color| (color, 1)))
    }
}

/// Picks pixels evenly from a stream whose length is not known: when it has too many, it drops
/// every other one and goes on at half the rate.
#[derive(Default)]
struct Sampler {
    samples: Vec<Color>,
    halvings: u32,
    /// How many pixels to pass over before the next sample.
    gap: usize,
    /// Varies the gaps, so that they do not fall in step with a pattern.
    random: u32,
}

impl Sampler {
    fn add(&mut self, pixels: &[Color]) -> Result<()> {
        while let Some(&color) = pixels.get(self.gap) {
            if self.samples.len() == MAX_SAMPLES {
                self.halve();
            }
            reserve(&mut self.samples, 1)?;
            self.samples.push(color);
            let mean_step = 1u64 << self.halvings;
            self.gap += 1 + self.random_below(2 * mean_step - 1);
        }
        self.gap -= pixels.len();
        Ok(())
    }

    fn halve(&mut self) {
        for pair in 0..MAX_SAMPLES / 2 {
            let kept = 2 * pair + self.random_below(2);
            self.samples[pair] = self.samples[kept];
        }
        self.samples.truncate(MAX_SAMPLES / 2);
        self.halvings = (self.halvings + 1).min(30);
    }

    fn random_below(&mut self, limit: u64) -> usize {
        self.random = self
            .random
            .wrapping_mul(1_664_525)
            .wrapping_add(1_013_904_223);
        ((u64::from(self.random) * limit) >> 32) as usize
    }
}
