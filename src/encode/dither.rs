//! Floyd–Steinberg error diffusion, a row at a time.

use alloc::vec::Vec;

use crate::model::error::Result;
use crate::model::limits::zeroed;
use crate::model::pixel::Color;

pub(super) struct Diffusion {
    /// For each column of the next row, and one on either side: sixteen times the error of red, green and blue.
    below: Vec<[i16; 3]>,
}

impl Diffusion {
    pub fn new(width: usize) -> Result<Self> {
        Ok(Self {
            below: zeroed(width + 2)?,
        })
    }

    pub fn restart(&mut self) {
        self.below.fill([0; 3]);
    }

    /// Replaces each colour by what `snap` makes of it once its neighbours' errors are added.
    pub fn row(&mut self, row: &mut [Color], mut snap: impl FnMut(Color) -> Color) {
        let (mut right, mut below_right) = ([0; 3], [0; 3]);
        self.below[0] = [0; 3];
        for (x, color) in row.iter_mut().enumerate() {
            let mut error = [0; 3];
            if color.alpha != 0 {
                let channels = [color.red, color.green, color.blue];
                let wanted = [0, 1, 2].map(|c| {
                    (i16::from(channels[c]) + ((self.below[x + 1][c] + right[c] + 8) >> 4))
                        .clamp(0, 255)
                });
                *color = snap(Color::rgba(
                    wanted[0] as u8,
                    wanted[1] as u8,
                    wanted[2] as u8,
                    color.alpha,
                ));
                error = [
                    wanted[0] - i16::from(color.red),
                    wanted[1] - i16::from(color.green),
                    wanted[2] - i16::from(color.blue),
                ];
            }
            for c in 0..3 {
                self.below[x][c] += 3 * error[c];
                self.below[x + 1][c] = 5 * error[c] + below_right[c];
                (right[c], below_right[c]) = (7 * error[c], error[c]);
            }
        }
    }
}
