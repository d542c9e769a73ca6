//! Text as western Windows stores it.

/// The start of `name`, as long as a path can be.
pub fn from_code_page_1252(name: &[u8]) -> String {
    const MAX_PATH: usize = 32_767;
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let decode = |&byte: &u8| {
        byte.checked_sub(0x80)
            .and_then(|index| FROM_0X80.chars().nth(index.into()))
            .unwrap_or(byte.into())
    };
    name.iter().take(MAX_PATH).map(decode).collect()
}
