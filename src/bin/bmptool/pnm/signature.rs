//! Tells a PNM or PAM file by its first bytes.

pub(super) const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The bytes that [`is_pnm`] needs.
pub const SIGNATURE_LEN: u64 = 6;

/// Text in UTF-16 counts, so that it gets an error that helps.
pub fn is_pnm(start: &[u8]) -> bool {
    matches!(
        start.strip_prefix(UTF8_MARK).unwrap_or(start),
        [b'P', b'1'..=b'7', ..]
            | [0xFF, 0xFE, b'P', 0, b'1'..=b'7', 0]
            | [0xFE, 0xFF, 0, b'P', 0, b'1'..=b'7']
    )
}
