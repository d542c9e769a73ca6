//! Encoding: choosing the variant, then writing it whole or row by row.

pub(crate) mod color_space;
pub(crate) mod color_table;
pub(crate) mod compress;
pub(crate) mod dither;
pub(crate) mod fourth_byte;
pub(crate) mod header_version;
pub(crate) mod headers;
pub(crate) mod icon;
pub(crate) mod indexer;
pub(crate) mod input;
pub(crate) mod lookup;
pub(crate) mod loss_check;
pub(crate) mod palette;
pub(crate) mod plan;
pub(crate) mod prepared;
pub(crate) mod rgba_row;
pub(crate) mod rle;
pub(crate) mod rle_code;
pub(crate) mod rle_search;
pub(crate) mod row_converter;
#[cfg(streams)]
pub(crate) mod row_writer;
pub(crate) mod settings;
pub(crate) mod survey;
pub(crate) mod variant;
