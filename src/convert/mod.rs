//! Chooses the kernels between any two pixel layouts, for the decoder and the encoder alike.

pub(crate) mod chain;
pub(crate) mod converter;
pub(crate) mod table;
