//! One declaration gives a structure, its size and the table of its fields.

/// How a field's value is best shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// A plain number.
    Number,
    /// A [`Signature`](crate::schema::Signature).
    Signature,
    /// The size that tells a header's [`HeaderVersion`](crate::schema::HeaderVersion).
    HeaderSize,
    /// Rows: negative if the top one comes first, and doubled in an icon.
    Height,
    /// A [`CompressionCode`](crate::schema::CompressionCode).
    Compression,
    /// Pixels per metre.
    Density,
    /// The bits of a pixel that hold one channel.
    Mask,
    /// A [`ColorSpaceType`](crate::schema::ColorSpaceType).
    ColorSpace,
    /// A [`Fixed2Dot30`](crate::schema::Fixed2Dot30).
    Endpoint,
    /// A [`Fixed16Dot16`](crate::schema::Fixed16Dot16).
    Gamma,
    /// An [`Intent`](crate::schema::Intent).
    Intent,
    /// A [`Halftoning`](crate::schema::Halftoning).
    Halftoning,
    /// An [`IconType`](crate::schema::IconType).
    IconType,
    /// A number, which a cursor or an OS/2 icon uses for its hotspot's column instead.
    NumberOrHotspotX,
    /// Likewise for the hotspot's row.
    NumberOrHotspotY,
    /// A [`ChunkId`](crate::schema::ChunkId).
    ChunkId,
}

/// A row of a structure's field table, such as [`FileHeader::FIELDS`](crate::schema::FileHeader).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldSpec {
    /// The name that Microsoft's or IBM's documents use, such as `biWidth`.
    pub name: &'static str,
    /// Bytes from the start of the structure.
    pub offset: u32,
    /// Bytes that it takes. It is little-endian.
    pub width: u32,
    /// Whether it is in two's complement.
    pub is_signed: bool,
    /// How to show its value.
    pub notation: Notation,
    /// What the value counts or stands for.
    pub meaning: &'static str,
    /// What 0 stands for, where that is something else.
    pub zero_meaning: Option<&'static str>,
}

impl FieldSpec {
    pub(crate) const BLANK: Self = Self {
        name: "",
        offset: 0,
        width: 0,
        is_signed: false,
        notation: Notation::Number,
        meaning: "",
        zero_meaning: None,
    };

    /// The offset of what follows this field.
    pub(crate) const fn end(&self) -> u32 {
        self.offset + self.width
    }

    /// The field's value in the bytes of its structure, if they reach that far.
    #[inline]
    pub(crate) fn read(&self, structure: &[u8]) -> Option<i64> {
        let stored = structure.get(self.offset as usize..self.end() as usize)?;
        let unsigned = (stored.iter()).rfold(0, |value, &byte| value << 8 | i64::from(byte));
        Some(self.wrapped(unsigned))
    }

    pub(crate) fn can_hold(&self, value: i64) -> bool {
        self.wrapped(value) == value
    }

    pub(crate) fn write(&self, structure: &mut [u8], value: i64) {
        structure[self.offset as usize..self.end() as usize]
            .copy_from_slice(&value.to_le_bytes()[..self.width as usize]);
    }

    /// What `value` reads back as after it has been stored.
    #[inline]
    fn wrapped(&self, value: i64) -> i64 {
        let spare_bits = 64 - 8 * self.width;
        match self.is_signed {
            true => value << spare_bits >> spare_bits,
            false => (value.cast_unsigned() << spare_bits >> spare_bits).cast_signed(),
        }
    }
}

/// What can be a member of a structure.
pub(crate) trait Member: Sized {
    const BYTES: u32;
    const IS_SIGNED: bool = false;
    /// The table of a member that is a structure itself.
    const NESTED: &[FieldSpec] = &[];

    /// Reads from at least `BYTES` bytes. It cannot fail, and so takes a fraction of the code that
    /// reading through `binrw` does.
    fn from_stored(bytes: &[u8]) -> Self;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Member for $type {
            const BYTES: u32 = <$type>::BITS / 8;
            const IS_SIGNED: bool = <$type>::MIN != 0;

            #[inline(always)]
            fn from_stored(bytes: &[u8]) -> Self {
                Self::from_le_bytes(Member::from_stored(bytes))
            }
        }
    )*};
}

integers!(u8, u16, u32, i32);

impl<const LEN: usize> Member for [u8; LEN] {
    const BYTES: u32 = LEN as u32;

    #[inline(always)]
    fn from_stored(bytes: &[u8]) -> Self {
        *bytes
            .first_chunk()
            .expect("the structure has been measured")
    }
}

/// A tail of any length, which adds no field and no fixed size.
impl Member for alloc::vec::Vec<u8> {
    const BYTES: u32 = 0;

    fn from_stored(bytes: &[u8]) -> Self {
        bytes.to_vec()
    }
}

/// `&bytes[offset..]`, in a form that needs no call even when optimising for size.
#[inline(always)]
pub(crate) fn after(bytes: &[u8], offset: u32) -> &[u8] {
    bytes
        .split_at_checked(offset as usize)
        .map_or(&[], |(_, rest)| rest)
}

/// The rows that one member adds to a table.
pub(crate) struct MemberRows {
    pub offset: u32,
    pub rows: &'static [FieldSpec],
    /// Replace those of the rows, where a structure is nested more than once.
    pub names: &'static [&'static str],
}

pub(crate) const fn offset_of(widths: &[u32], position: usize) -> u32 {
    match position {
        0 => 0,
        _ => offset_of(widths, position - 1) + widths[position - 1],
    }
}

pub(crate) const fn count_rows(members: &[MemberRows]) -> usize {
    match members {
        [] => 0,
        [first, others @ ..] => first.rows.len() + count_rows(others),
    }
}

pub(crate) const fn flatten<const COUNT: usize>(members: &[MemberRows]) -> [FieldSpec; COUNT] {
    let mut table = [FieldSpec::BLANK; COUNT];
    let (mut filled, mut member, mut row) = (0, 0, 0);
    while filled < COUNT {
        if row == members[member].rows.len() {
            (member, row) = (member + 1, 0);
            continue;
        }
        table[filled] = members[member].rows[row];
        table[filled].offset += members[member].offset;
        if !members[member].names.is_empty() {
            table[filled].name = members[member].names[row];
        }
        (filled, row) = (filled + 1, row + 1);
    }
    table
}

/// Declares a structure. It is a plain struct, each of whose members starts with one of:
///
/// - `#[field(CONSTANT = "documented name", Notation, "meaning")]`, which may end with
///   `zero = "what 0 means"`
/// - `#[nested(CONSTANT, "what it is")]` for a structure within it, which may end with
///   `names = [...]`
///
/// The struct gains `SIZE`, `FIELDS` and each `CONSTANT`, by which the library refers to a member.
macro_rules! structure {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {$(
            #[$kind:ident($constant:ident $($details:tt)*)]
            $(#[$member_attribute:meta])*
            pub $member:ident: $type:ty,
        )*}
    ) => {
        $(#[$attribute])*
        $visibility struct $name {$(
            #[doc = structure!(@doc $kind $($details)*)]
            $(#[$member_attribute])*
            pub $member: $type,
        )*}

        #[allow(dead_code, reason = "not every member is referred to")]
        const _: () = {
            use $crate::schema::table::*;

            #[allow(non_camel_case_types)]
            enum Position { $($member),* }
            const WIDTHS: &[u32] = &[$(<$type as Member>::BYTES),*];
            const MEMBERS: &[MemberRows] =
                &[$(structure!(@rows $kind $name::$constant, $type, $($details)*)),*];

            impl $name {
                /// Bytes on disk.
                pub const SIZE: u32 = offset_of(WIDTHS, WIDTHS.len());
                /// Its fields in order, those of nested structures included.
                pub const FIELDS: &[FieldSpec] = &flatten::<{ count_rows(MEMBERS) }>(MEMBERS);

                $(pub(crate) const $constant: &FieldSpec = &FieldSpec {
                    offset: offset_of(WIDTHS, Position::$member as usize),
                    width: <$type as Member>::BYTES,
                    is_signed: <$type as Member>::IS_SIGNED,
                    ..structure!(@spec $kind $($details)*)
                };)*
            }

            impl Member for $name {
                const BYTES: u32 = Self::SIZE;
                const NESTED: &[FieldSpec] = Self::FIELDS;

                #[inline]
                fn from_stored(bytes: &[u8]) -> Self {
                    // One check of the length, in place of one for each member.
                    assert!(bytes.len() >= Self::SIZE as usize);
                    Self {$(
                        $member: Member::from_stored(after(bytes, Self::$constant.offset)),
                    )*}
                }
            }
        };
    };

    (@doc field = $name:literal, $notation:ident, $meaning:literal $(, zero = $zero:literal)?) => {
        concat!("`", $name, "`: ", $meaning, $(". 0: ", $zero,)? ".")
    };
    (@doc nested, $doc:literal $($names:tt)*) => { $doc };

    (@spec field = $name:literal, $notation:ident, $meaning:literal $(, zero = $zero:literal)?) => {
        FieldSpec {
            name: $name,
            notation: Notation::$notation,
            // Nothing in the minimal library shows these.
            meaning: if cfg!(minimal) { "" } else { $meaning },
            zero_meaning: if cfg!(minimal) { None } else { structure!(@option $($zero)?) },
            ..FieldSpec::BLANK
        }
    };
    (@spec nested $($details:tt)*) => { FieldSpec::BLANK };

    (@rows field $spec:expr, $type:ty, $($details:tt)*) => {
        MemberRows { offset: 0, rows: core::slice::from_ref($spec), names: &[] }
    };
    (@rows nested $spec:expr, $type:ty, , $doc:literal $(, names = [$($name:literal),*])?) => {
        MemberRows {
            offset: $spec.offset,
            rows: <$type as Member>::NESTED,
            names: &[$($($name),*)?],
        }
    };

    (@option) => { None };
    (@option $value:literal) => { Some($value) };
}

pub(crate) use structure;
