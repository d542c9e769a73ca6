//! Reading and writing through the `image` crate.

mod decoder;
mod errors;
pub(crate) mod hooks;
pub(crate) mod writer;
