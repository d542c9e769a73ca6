//! Floyd–Steinberg error diffusion, a row at a time and in alternate directions.
//!
//! A pixel's error goes to its neighbours in sixteenths: 7 ahead, and 3, 5 and 1 to the pixels
//! below that are behind, level and ahead. What would fall off a side goes straight down instead.

use alloc::vec::Vec;

use crate::model::error::Result;
use crate::model::limits::zeroed;

/// Carries errors of `N` components.
pub(crate) struct Diffusion<const N: usize> {
    /// Sixteen times what each pixel of the next row is owed, with a spare on either side.
    owed: Vec<[i32; N]>,
    goes_left: bool,
}

impl<const N: usize> Diffusion<N> {
    pub fn new(width: usize) -> Result<Self> {
        Ok(Self {
            owed: zeroed(width + 2)?,
            goes_left: false,
        })
    }

    pub fn restart(&mut self) {
        self.owed.fill([0; N]);
        self.goes_left = false;
    }

    /// Takes each column's value from `own`, and calls `settle` with that plus what the column is
    /// owed. It gives back the error that remains.
    #[inline(always)]
    pub fn row(
        &mut self,
        own: impl Fn(usize) -> [i32; N],
        mut settle: impl FnMut(usize, [i32; N]) -> [i32; N],
    ) {
        let owed = &mut self.owed[..];
        let width = owed.len() - 2;
        let (first, step) = if self.goes_left { (width, -1) } else { (1, 1) };
        let spare = first.wrapping_add_signed(-step);
        self.goes_left = !self.goes_left;

        // The last pixel's error, and what the pixel below that one has been given so far.
        let (mut last_error, mut below_last) = ([0; N], [0; N]);
        let mut last = spare;
        for _ in 0..width {
            let here = last.wrapping_add_signed(step);
            let (mut wanted, from_above) = (own(here - 1), owed[here]);
            for part in 0..N {
                let sixteenths = 16 * wanted[part] + from_above[part] + 8;
                wanted[part] = (sixteenths + 7 * last_error[part]) >> 4;
            }
            let error = settle(here - 1, wanted);
            let behind = &mut owed[last];
            for part in 0..N {
                behind[part] = below_last[part] + 3 * error[part];
                below_last[part] = 5 * error[part] + last_error[part];
            }
            (last, last_error) = (here, error);
        }
        for part in 0..N {
            owed[last][part] = below_last[part] + (7 + 1) * last_error[part];
            owed[first][part] += owed[spare][part];
        }
    }
}
