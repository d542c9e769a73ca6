//! Encoding: choosing the variant, then writing it whole or row by row.

pub(crate) mod coder;
pub(crate) mod compress;
pub(crate) mod dither;
pub(crate) mod form;
pub(crate) mod head;
pub(crate) mod icon;
pub(crate) mod job;
pub(crate) mod matcher;
pub(crate) mod plan;
pub(crate) mod rle;
pub(crate) mod rle_search;
#[cfg(feature = "std")]
pub(crate) mod row_writer;
pub(crate) mod settings;
pub(crate) mod table;
