//! Run-length data, in two steps: codes are read into a [`band::Band`] of rows, and once its values
//! have been converted the band is painted.

pub(crate) mod band;
pub(crate) mod expand;
pub(crate) mod paint;
mod vector;
