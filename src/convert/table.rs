//! Chooses the kernels for indexed pixels. The table is converted once, and rows only look it up.

use alloc::boxed::Box;
use alloc::vec;

use super::{Converter, Origin, Pixels, Samples, Stages, chain};
use crate::error::Result;
use crate::kernels::indices::{PackIndices, UnpackIndices};
use crate::kernels::lookup::{Lookup, LookupAny};
use crate::kernels::shuffle::{Identity, Shuffle};
use crate::kernels::{Backend, Stage, per_pixel};
use crate::{Color, PixelFormat, RgbaMasks};

pub(super) fn stages(backend: Backend, bits: u16, range: u16, from: Origin<'_>, to: Pixels) -> Result<Stages> {
    let table = Table { backend, from, to };
    let mut stages = Stages::new();
    match (to.samples, bits, to.samples.bits()) {
        (Samples::Indexed { bits: wanted, .. }, ..) => return Ok(repack(bits, wanted)),
        (_, 1, 24 | 32) => stages.push(Box::new(Lookup::<1, 2> { table: table.four_byte()? })),
        (_, 4, 24 | 32) => stages.push(Box::new(Lookup::<4, 16> { table: table.four_byte()? })),
        (_, _, output_bits) => {
            stages.extend(unpack(bits));
            stages.push(match output_bits {
                24 | 32 if range <= 4 => Box::new(Lookup::<8, 16> { table: table.four_byte()? }),
                24 | 32 => Box::new(Lookup::<8, 256> { table: table.four_byte()? }),
                8 => Box::new(LookupAny::<1> { table: table.entries()? }),
                16 => Box::new(LookupAny::<2> { table: table.entries()? }),
                48 => Box::new(LookupAny::<6> { table: table.entries()? }),
                64 => Box::new(LookupAny::<8> { table: table.entries()? }),
                _ => Box::new(LookupAny::<16> { table: table.entries()? }),
            });
        }
    }
    if to.samples.bits() == 24 {
        stages.push(Box::new(Shuffle::<4, 3>::new(RgbaMasks::RGB888, RgbaMasks::RGB888)));
    }
    Ok(stages)
}

fn unpack(bits: u16) -> Option<Box<dyn Stage>> {
    Some(match bits {
        1 => Box::new(UnpackIndices::<1>),
        2 => Box::new(UnpackIndices::<2>),
        4 => Box::new(UnpackIndices::<4>),
        _ => return None,
    })
}

/// One of the two depths is 8.
fn repack(from: u16, to: u16) -> Stages {
    vec![unpack(from).unwrap_or_else(|| match to {
        1 => Box::new(PackIndices::<1>),
        2 => Box::new(PackIndices::<2>),
        4 => Box::new(PackIndices::<4>),
        _ => Box::new(Identity { bits: 8 }),
    })]
}

struct Table<'a> {
    backend: Backend,
    from: Origin<'a>,
    to: Pixels,
}

impl Table<'_> {
    /// The first `ENTRIES` colours as output pixels, 24-bit ones being padded for the vector lookups.
    fn four_byte<const ENTRIES: usize>(&self) -> Result<[[u8; 4]; ENTRIES]> {
        self.convert((self.to.samples.bits() == 24).then(per_pixel::zero_extend::<3>))
    }

    fn entries<const N: usize>(&self) -> Result<[[u8; N]; 256]> {
        self.convert(None)
    }

    fn convert<const N: usize, const ENTRIES: usize>(
        &self,
        last: Option<Box<dyn Stage>>,
    ) -> Result<[[u8; N]; ENTRIES]> {
        let mut colors = [Color::BLACK; ENTRIES];
        let known = self.from.palette.len().min(ENTRIES);
        colors[..known].copy_from_slice(&self.from.palette[..known]);
        let pixels = Pixels { alpha: self.from.pixels.alpha, ..PixelFormat::Rgba8.into() };
        let mut stages = chain::stages(Origin { pixels, ..self.from }, self.to)?;
        stages.extend(last);
        let mut table = [[0; N]; ENTRIES];
        let mut converter = Converter { backend: self.backend, stages, scratch: vec![] };
        converter.row(bytemuck::cast_slice(&colors), table.as_flattened_mut(), ENTRIES);
        Ok(table)
    }
}
