//! What the RLE writer and its search agree on.

/// The most pixels in one code.
pub(super) const MAX_COUNT: usize = 255;

/// One code, by the pixels that it covers.
#[derive(Clone, Copy, Debug)]
pub(super) enum Code {
    Run(u8),
    Absolute(u8),
}
