//! The value of `edit --set`.

use std::str::FromStr;

use bmp::Field;
use bmp::schema::{FieldSpec, Notation};

use super::values::{dpi, integer};

/// `NAME=VALUE`, or `NAME@OFFSET=VALUE` where a file has several fields of that name.
#[derive(Clone)]
pub struct Assignment {
    pub name: String,
    offset: Option<u64>,
    value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "expected NAME=VALUE or NAME@OFFSET=VALUE, as `info` lists them";
        let (target, value) = text.split_once('=').ok_or(EXPECTED)?;
        let (name, offset) = match target.split_once('@') {
            Some((name, offset)) => {
                let offset = integer(offset).and_then(|offset| offset.try_into().ok());
                (name, Some(offset.ok_or(EXPECTED)?))
            }
            None => (target, None),
        };
        Ok(Self {
            name: name.trim().into(),
            offset,
            value: value.trim().into(),
        })
    }
}

impl Assignment {
    pub fn means(&self, field: &Field) -> bool {
        field.name.eq_ignore_ascii_case(&self.name)
            && self.offset.is_none_or(|offset| offset == field.offset)
    }

    /// A density may also be given in dots per inch.
    pub fn value_for(&self, spec: &FieldSpec) -> Result<i64, String> {
        let text = &self.value;
        let has_unit = text.ends_with(char::is_alphabetic);
        let density = dpi(text).ok().map(|resolution| resolution.x.into());
        integer(text)
            .or(density.filter(|_| has_unit && spec.notation == Notation::Density))
            .ok_or_else(|| {
                let name = spec.name;
                format!("{name} takes a whole number, such as 2835 or 0xB13, and not \"{text}\"")
            })
    }
}
