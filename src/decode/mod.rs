//! Decoding: whole images, rectangles, rows and pushed bytes, all on one row engine.

pub(crate) mod coded;
pub(crate) mod decoder;
pub(crate) mod engine;
pub(crate) mod huffman;
pub(crate) mod icon_mask;
pub(crate) mod metadata;
pub(crate) mod painter;
pub(crate) mod plain;
pub(crate) mod push;
pub(crate) mod raw;
pub(crate) mod rle;
