//! One Huffman table, arranged for decoding.

use super::bits::Bits;

const MAX_LENGTH: u8 = 16;
/// Codes of up to this length, which are nearly all that occur, take a single look-up.
const SHORT_LENGTH: u8 = 9;

#[derive(Clone, Copy, Default)]
struct ShortCode {
    /// 0 if these bits start no short code.
    length: u8,
    symbol: u8,
}

/// The codes of one length are consecutive numbers.
#[derive(Clone, Copy, Default)]
struct CodeRange {
    first_code: u32,
    count: u32,
    first_symbol: u32,
}

pub(super) struct HuffmanTable<'a> {
    short_codes: [ShortCode; 1 << SHORT_LENGTH],
    ranges: [CodeRange; MAX_LENGTH as usize],
    symbols: &'a [u8],
}

impl<'a> HuffmanTable<'a> {
    /// There are as many `symbols` as `counts` add up to. `None` if they cannot all have a code.
    pub fn new(counts: &[u8; MAX_LENGTH as usize], symbols: &'a [u8]) -> Option<Self> {
        let mut table = Self {
            short_codes: [ShortCode::default(); _],
            ranges: Default::default(),
            symbols,
        };
        let (mut first_code, mut first_symbol) = (0, 0);
        for (length, count) in (1..=MAX_LENGTH).zip(counts.map(u32::from)) {
            if first_code + count > 1 << length {
                return None;
            }
            table.ranges[usize::from(length - 1)] = CodeRange {
                first_code,
                count,
                first_symbol,
            };
            if let Some(spare_bits) = SHORT_LENGTH.checked_sub(length) {
                let codes = first_code as usize..(first_code + count) as usize;
                for (code, &symbol) in codes.zip(&symbols[first_symbol as usize..]) {
                    table.short_codes[code << spare_bits..(code + 1) << spare_bits]
                        .fill(ShortCode { length, symbol });
                }
            }
            first_code = (first_code + count) << 1;
            first_symbol += count;
        }
        Some(table)
    }

    /// `None` if the next bits are no code.
    #[inline(always)]
    pub fn decode(&self, bits: &mut Bits<'_>) -> Option<u8> {
        let next = bits.peek();
        let short = self.short_codes[usize::from(next >> (MAX_LENGTH - SHORT_LENGTH))];
        let (length, symbol) = match short.length {
            0 => self.find_long_code(next)?,
            length => (length, short.symbol),
        };
        bits.skip(length);
        Some(symbol)
    }

    #[cold]
    fn find_long_code(&self, next: u16) -> Option<(u8, u8)> {
        (SHORT_LENGTH + 1..=MAX_LENGTH).find_map(|length| {
            let range = self.ranges[usize::from(length - 1)];
            let index = u32::from(next >> (MAX_LENGTH - length)).checked_sub(range.first_code)?;
            let symbol = || self.symbols[(range.first_symbol + index) as usize];
            (index < range.count).then(|| (length, symbol()))
        })
    }
}
