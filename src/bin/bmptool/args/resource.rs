//! How `--resource` names a resource.

use std::fmt;

use bmp::{Resource, ResourceKind, ResourceName};

use super::names::{RESOURCE_KINDS, name_of};
use super::words;

/// `[TYPE/]NAME[/LANGUAGE]`
#[derive(Clone)]
pub struct ResourceChoice {
    kind: Option<ResourceKind>,
    name: String,
    language: Option<u16>,
}

impl ResourceChoice {
    /// What is no type and no language belongs to the name, which may hold a slash.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let typed = text
            .split_once('/')
            .and_then(|(word, rest)| Some((Some(words::find(RESOURCE_KINDS, word)?), rest)));
        let (kind, rest) = typed.unwrap_or((None, text));
        let in_language = (rest.rsplit_once('/'))
            .and_then(|(name, number)| Some((name, Some(number.parse().ok()?))));
        match in_language.unwrap_or((rest, None)) {
            ("", _) => Err("expected a name or a number, as in LOGO or bitmap/101/1033"),
            (name, language) => Ok(Self {
                kind,
                name: name.into(),
                language,
            }),
        }
    }

    /// As on Windows, case does not count.
    pub fn matches(&self, resource: &Resource) -> bool {
        let has_name = match &resource.name {
            ResourceName::Number(number) => self.name.parse() == Ok(*number),
            ResourceName::Text(text) => text.to_uppercase() == self.name.to_uppercase(),
        };
        has_name
            && self.kind.is_none_or(|kind| kind == resource.kind)
            && (self.language).is_none_or(|language| language == resource.language)
    }
}

impl fmt::Display for ResourceChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(kind) = &self.kind {
            write!(f, "{}/", name_of(RESOURCE_KINDS, kind))?;
        }
        f.write_str(&self.name)?;
        (self.language).map_or(Ok(()), |language| write!(f, "/{language}"))
    }
}
