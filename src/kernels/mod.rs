//! Row and RLE kernels: slices in, slices out.
//!
//! Each kernel has a scalar reference, and one vector version that is generic over the instruction
//! set. A [`backend::Backend`] carries the token that proves the CPU has that set, so the kernels'
//! arithmetic is safe code. The unchecked loads and stores are in `sweep`.

pub(crate) mod alpha;
pub(crate) mod arithmetic;
#[cfg(x86_vectors)]
mod avx2;
#[cfg(x86_vectors)]
mod avx512;
pub(crate) mod backend;
pub(crate) mod bilevel;
pub(crate) mod byte_set;
pub(crate) mod bytes;
pub(crate) mod color_runs;
mod fitting;
pub(crate) mod indices;
pub(crate) mod linear;
pub(crate) mod lookup;
pub(crate) mod matte;
pub(crate) mod memory;
pub(crate) mod nearest;
pub(crate) mod pack;
pub(crate) mod per_pixel;
mod planes;
pub(crate) mod rle;
pub(crate) mod rows;
pub(crate) mod scan;
pub(crate) mod shuffle;
mod srgb;
pub(crate) mod stage;
mod sweep;
#[cfg(all(test, unix))]
mod tests;
pub(crate) mod to_srgb;
pub(crate) mod translate;
pub(crate) mod unpack;
