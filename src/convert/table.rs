//! Chooses the kernels for indexed pixels. The table is converted once, and rows only look it up.

use alloc::boxed::Box;
use alloc::vec;

use super::chain;
use super::converter::{Converter, Origin, Stages};
use crate::kernels::backend::Backend;
use crate::kernels::indices::{PackIndices, UnpackIndices};
use crate::kernels::lookup::{Lookup, LookupAny};
use crate::kernels::per_pixel;
use crate::kernels::rows::Rows;
use crate::kernels::shuffle::{Identity, Shuffle};
use crate::kernels::stage::Stage;
use crate::model::error::Result;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Pixels, Samples};
use crate::schema::RgbaMasks;

pub(super) fn stages(
    backend: Backend,
    bits: u16,
    range: u16,
    from: Origin<'_>,
    to: Pixels,
) -> Result<Stages> {
    let table = Table { backend, from, to };
    let mut stages = Stages::new();
    match (to.samples, bits, to.samples.bits()) {
        (Samples::Indexed { bits: wanted, .. }, ..) => return Ok(repack(bits, wanted)),
        (_, 1, ..=32) => stages.push(table.lookup::<1, 2>()?),
        (_, 4, ..=32) => stages.push(table.lookup::<4, 16>()?),
        (_, _, output_bits) => {
            stages.extend(unpack(bits));
            stages.push(match output_bits {
                ..=32 if range <= 4 => table.lookup::<8, 16>()?,
                ..=32 => table.lookup::<8, 256>()?,
                48 => table.lookup_any::<6>()?,
                64 => table.lookup_any::<8>()?,
                _ => table.lookup_any::<16>()?,
            });
        }
    }
    stages.extend(match to.samples.bits() {
        8 => Some(per_pixel::keep_low_bytes::<1>()),
        16 => Some(per_pixel::keep_low_bytes::<2>()),
        24 => Some(Box::new(Shuffle::<4, 3>::new(RgbaMasks::RGB888, RgbaMasks::RGB888)) as _),
        _ => None,
    });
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
    /// Pixels narrower than four bytes are padded for the vector lookups.
    fn lookup<const BITS: usize, const ENTRIES: usize>(&self) -> Result<Box<dyn Stage>> {
        let mut lookup = Box::new(Lookup::<BITS, ENTRIES> {
            table: [[0; 4]; ENTRIES],
        });
        let padding = match self.to.samples.bits() {
            8 => Some(per_pixel::zero_extend::<1>()),
            16 => Some(per_pixel::zero_extend::<2>()),
            24 => Some(per_pixel::zero_extend::<3>()),
            _ => None,
        };
        self.fill(&mut lookup.table, padding).map(|()| lookup as _)
    }

    fn lookup_any<const N: usize>(&self) -> Result<Box<dyn Stage>> {
        let mut lookup = Box::new(LookupAny {
            table: [[0; N]; 256],
        });
        self.fill(&mut lookup.table, None).map(|()| lookup as _)
    }

    fn fill<const N: usize>(
        &self,
        table: &mut [[u8; N]],
        last: Option<Box<dyn Stage>>,
    ) -> Result<()> {
        let pixels = Pixels {
            alpha: self.from.pixels.alpha,
            ..PixelFormat::Rgba8.into()
        };
        let mut stages = chain::stages(
            Origin {
                pixels,
                ..self.from
            },
            self.to,
        )?;
        stages.extend(last);
        let (mut converter, known) = (
            Converter::of_stages(self.backend, stages),
            self.from.palette.len().min(table.len()),
        );
        converter.run(Rows::one(
            bytemuck::cast_slice(self.from.palette),
            table.as_flattened_mut(),
            known,
        ));
        if let [first, others @ ..] = &mut table[known..] {
            converter.run(Rows::one(bytemuck::bytes_of(&Color::BLACK), first, 1));
            others.fill(*first);
        }
        Ok(())
    }
}
