//! Matches a word of a list, however it is typed.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command};

/// Each value's name, and perhaps more names after a `|`. Help shows only the first.
pub type Names<T> = &'static [(&'static str, T)];

/// Without letter case, and without what people put between the parts of a name.
fn plain(text: &str) -> String {
    text.to_lowercase().replace([' ', '-', '_', ':'], "")
}

pub fn find<T: Copy>(names: Names<T>, text: &str) -> Option<T> {
    let text = plain(text);
    let is_meant = |spellings: &str| spellings.split('|').any(|name| plain(name) == text);
    let row = names.iter().find(|(spellings, _)| is_meant(spellings));
    row.map(|(_, value)| *value)
}

pub fn first(spellings: &'static str) -> &'static str {
    spellings.split('|').next().unwrap_or_default()
}

#[derive(Clone)]
pub struct WordParser<T: 'static>(pub Names<T>);

impl<T> WordParser<T> {
    fn shown(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|(spellings, _)| first(spellings))
    }
}

impl<T: Copy + Send + Sync> TypedValueParser for WordParser<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> clap::error::Result<T> {
        find(self.0, &text.to_string_lossy()).ok_or_else(|| {
            // This error lists the words, and suggests the closest.
            let refusal = PossibleValuesParser::new(self.shown()).parse_ref(command, arg, text);
            refusal.expect_err("a word that is shown is also found")
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.shown().map(PossibleValue::new)))
    }
}
