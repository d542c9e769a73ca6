//! A chosen kernel, as a plain value.

use alloc::boxed::Box;

use crate::kernels::backend::Backend;
use crate::kernels::bytes::Luma;
use crate::kernels::matte::{ClearKey, Flatten};
use crate::kernels::pack::{Pack16, PackGray, PackWords};
use crate::kernels::per_pixel::{self, DeepFields};
use crate::kernels::rows::{PixelBits, Rows};
use crate::kernels::shuffle::{Identity, Shuffle};
use crate::kernels::stage::{Fixed, Stage};
use crate::kernels::unpack::{Unpack16, Unpack32, Widen16};
use crate::model::color_transform::RowTransform;
use crate::model::short_list::ShortList;
use crate::schema::RgbaMasks;

/// Only colour management or a matte makes a longer chain than this holds without allocating.
pub(super) type Steps = ShortList<Step, 8>;

pub(super) enum Step {
    Fixed(Fixed),
    Identity(Identity),
    Shuffle(Shuffle),
    Luma(Luma),
    Unpack16(Unpack16),
    Unpack32(Unpack32),
    Widen16(Widen16),
    Pack16(Pack16),
    PackGray(PackGray),
    PackWords(PackWords),
    DeepFields(DeepFields),
    ClearKey(ClearKey),
    Flatten(Flatten),
    Managed(Managed),
    /// The converter's table, which is too large to stand here.
    Lookup,
}

impl Step {
    /// `None` for the lookup.
    #[inline]
    pub fn stage(&self) -> Option<&dyn Stage> {
        Some(match self {
            Self::Fixed(stage) => stage,
            Self::Identity(stage) => stage,
            Self::Shuffle(stage) => stage,
            Self::Luma(stage) => stage,
            Self::Unpack16(stage) => stage,
            Self::Unpack32(stage) => stage,
            Self::Widen16(stage) => stage,
            Self::Pack16(stage) => stage,
            Self::PackGray(stage) => stage,
            Self::PackWords(stage) => stage,
            Self::DeepFields(stage) => stage,
            Self::ClearKey(stage) => stage,
            Self::Flatten(stage) => stage,
            Self::Managed(stage) => stage,
            Self::Lookup => return None,
        })
    }

    #[inline]
    pub fn shuffle(from_bits: u16, from: RgbaMasks, to_bits: u16, to: RgbaMasks) -> Self {
        Self::Shuffle(Shuffle::new(from_bits, from, to_bits, to))
    }

    /// Pads or cuts pixels to another size, one of the two being 32 bits. `None` if both are.
    #[inline]
    pub fn resize(from_bits: u16, to_bits: u16) -> Option<Self> {
        const LOW_BYTES: RgbaMasks = RgbaMasks::RGB888;
        match (from_bits, to_bits) {
            (8, _) => Some(Self::Fixed(per_pixel::EXTEND_8)),
            (16, _) => Some(Self::Fixed(per_pixel::EXTEND_16)),
            (_, 16) => Some(Self::Fixed(per_pixel::KEEP_LOW_16)),
            (24, _) | (_, 24) => Some(Self::shuffle(from_bits, LOW_BYTES, to_bits, LOW_BYTES)),
            _ => None,
        }
    }
}

/// Colour management, on pixels of `bits` bits.
pub(super) struct Managed {
    pub transform: Box<dyn RowTransform>,
    pub bits: usize,
}

impl Stage for Managed {
    fn pixel_bits(&self) -> PixelBits {
        (self.bits, self.bits)
    }

    fn run(&self, _: Backend, rows: Rows<'_>) {
        rows.each(self.pixel_bits(), |src, dst| self.transform.apply(src, dst));
    }
}
