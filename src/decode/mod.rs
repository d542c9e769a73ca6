//! Decoding: whole images, rectangles, rows and pushed bytes, all on one row engine.

mod alpha_search;
mod band_painter;
mod bilevel;
mod canvas;
mod coded;
mod cursor;
pub(crate) mod decoder;
mod direct;
mod engine;
mod huffman;
mod icon_mask;
pub(crate) mod input;
mod inverting;
mod masking;
mod metadata;
mod pass;
pub(crate) mod picture;
mod plain;
mod plan;
pub(crate) mod push;
pub(crate) mod raw;
mod reading;
mod rle;
mod run_state;
mod seek_index;
mod stream;
mod transparency;
