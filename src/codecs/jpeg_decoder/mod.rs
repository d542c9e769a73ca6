//! Decodes sequential and progressive JPEG with Huffman codes and 8-bit samples.
//!
//! `headers` reads what comes before the first scan, `scans` turns the scans into a plane of
//! samples for each component, and `pixels` joins the planes. Each step rounds as libjpeg does, so
//! the pixels are the same.
//!
//! This is no crate's work because the crates make up whatever a scan lacks, and only the code that
//! reads the bits can tell that they ran out.

mod bits;
mod blocks;
mod fields;
mod frame;
pub(super) mod headers;
mod huffman;
mod idct;
pub(super) mod pixels;
mod plane;
mod scan;
pub(super) mod scans;
mod tables;
mod upsample;
