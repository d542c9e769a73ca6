//! Dithers the colour channels of packed pixels that have fewer than 8 bits.

use alloc::vec::Vec;

use super::levels::{Level, LevelDither};
use crate::encode::settings::DitherMethod;
use crate::model::error::Result;
use crate::model::limits::zeroed;
use crate::model::pixel::Color;
use crate::schema::RgbaMasks;

pub(crate) struct ChannelDither {
    /// Each narrow channel, by its byte within a [`Color`].
    channels: Vec<(usize, LevelDither)>,
    values: Vec<u8>,
}

impl ChannelDither {
    /// `None` if no channel is narrow.
    pub fn new(masks: RgbaMasks, method: DitherMethod, width: usize) -> Result<Option<Self>> {
        let mut channels = Vec::new();
        for (byte, mask) in [masks.red, masks.green, masks.blue].into_iter().enumerate() {
            if let bits @ 1..8 = mask.count_ones() {
                channels.push((byte, LevelDither::new(levels(bits), Some(method), width)?));
            }
        }
        if channels.is_empty() {
            return Ok(None);
        }
        let values = zeroed(width)?;
        Ok(Some(Self { channels, values }))
    }

    pub fn restart(&mut self) {
        self.channels
            .iter_mut()
            .for_each(|(_, dither)| dither.restart());
    }

    /// Leaves only values that the channels hold exactly.
    pub fn row(&mut self, y: u32, colors: &mut [Color]) {
        for (byte, dither) in &mut self.channels {
            for (value, color) in self.values.iter_mut().zip(&*colors) {
                // A colour that does not show must not tint its neighbours.
                *value = if color.alpha == 0 {
                    0
                } else {
                    bytemuck::bytes_of(color)[*byte]
                };
            }
            dither.row(y, &mut self.values);
            for (&value, color) in self.values.iter().zip(&mut *colors) {
                if color.alpha != 0 {
                    bytemuck::bytes_of_mut(color)[*byte] = value;
                }
            }
        }
    }
}

/// What the values of a channel of `bits` bits come to in 8.
fn levels(bits: u32) -> Vec<Level> {
    let highest = (1u32 << bits) - 1;
    let values = (0..=highest).map(|stored| ((stored * 255 + highest / 2) / highest) as u8);
    values.map(|value| Level { value, code: value }).collect()
}
