//! How wide the vectors may be.

/// The vector instructions that the kernels use, from narrowest to widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SimdLevel {
    /// None: the reference code.
    Scalar,
    /// SSE4.2 on x86, NEON on AArch64.
    Bits128,
    /// AVX2.
    Bits256,
    /// AVX-512 with VBMI, as from Ice Lake and Zen 4 on.
    Bits512,
}
