//! What Huffman 1D has beside the code tables of ITU-T T.4.

/// Huffman runs below this end a colour. Longer ones are multiples of it, and are added up.
pub(crate) const MIN_MAKEUP: u16 = 64;
