//! The resource directory of a PE file: a tree of types, then names, then languages.
//!
//! The `object` crate's own walk wants the whole section in memory, and that is most of an
//! installer. So its structures are read here one table at a time. The walk stops at the third
//! level, so a tree that loops cannot hold it.

use alloc::vec::Vec;
use core::mem::offset_of;

use object::LittleEndian as LE;
use object::pe::{
    IMAGE_RESOURCE_NAME_IS_STRING, ImageResourceDataEntry, ImageResourceDirectory,
    ImageResourceDirectoryEntry,
};
use object::pod::Pod;
use object::read::ReadRef;

use super::location::Window;
use super::parser::Parser;
use super::pe_headers::PeHeaders;
use super::resource_table::{MAX_NAME_LEN, ResourceTable, StoredResource, Use, text_name};
use crate::model::error::{Error, Field, Result, ensure, error};
use crate::model::part::Role;
use crate::model::resource::ResourceName;
use crate::model::warning::WarningKind;
use crate::schema::resource::pe_fields;

pub(super) fn read(parser: &mut Parser<'_, '_>) -> Result<ResourceTable> {
    parser.hold_all()?;
    let headers = PeHeaders::read(parser)?;
    let Some(address) = headers.resources else {
        return Ok(ResourceTable::default());
    };
    parser.within(headers.locate(address)?, |parser| {
        let mut tree = Tree {
            parser,
            headers: &headers,
            table: ResourceTable::default(),
        };
        for branch in tree.branches_at(0, address)? {
            tree.add_type(branch)?;
        }
        Ok(tree.table)
    })
}

/// A row of a table, and where it is.
#[derive(Clone, Copy)]
struct Branch {
    at: u64,
    row: ImageResourceDirectoryEntry,
}

impl Branch {
    fn number(&self) -> Option<u16> {
        self.row.name_or_id().id()
    }

    fn target(&self) -> Field {
        let offset = offset_of!(ImageResourceDirectoryEntry, offset_to_data_or_directory);
        let value = self.row.offset_to_data_or_directory.get(LE);
        Field::new(pe_fields::OFFSET_TO_DATA, self.at + offset as u64, value)
    }
}

/// The parser's window runs from the root to the end of its section.
struct Tree<'t, 'p, 'a> {
    parser: &'t mut Parser<'p, 'a>,
    headers: &'t PeHeaders,
    table: ResourceTable,
}

impl Tree<'_, '_, '_> {
    fn add_type(&mut self, branch: Branch) -> Result<()> {
        let Some(usage) = branch.number().and_then(Use::of) else {
            return Ok(());
        };
        match unless_fatal(self.branches_of(branch))? {
            Ok(names) => (names.into_iter()).try_for_each(|name| self.add_name(usage, name)),
            Err(_) => {
                (self.parser.warnings).report(WarningKind::ResourceDirectory, branch.target())
            }
        }
    }

    /// Adds at least one resource, so that the limit on those bounds the walk.
    fn add_name(&mut self, usage: Use, branch: Branch) -> Result<()> {
        let name = self.name(branch)?;
        let languages = self.branches_of(branch).and_then(|languages| {
            ensure!(
                !languages.is_empty(), Malformed, at branch.target(),
                "the resource is in no language"
            );
            Ok(languages)
        });
        let limits = self.parser.options.limits;
        let resource = |language, data, origin| StoredResource {
            name: name.clone(),
            language,
            data,
            origin,
        };
        match unless_fatal(languages)? {
            Ok(languages) => languages.into_iter().try_for_each(|leaf| {
                let (language, data) = (leaf.number().unwrap_or(0), unless_fatal(self.data(leaf))?);
                (self.table).add(usage, resource(language, data, leaf.target()), &limits)
            }),
            Err(fault) => {
                (self.table).add(usage, resource(0, Err(fault), branch.target()), &limits)
            }
        }
    }

    /// A name that lies outside the section is empty.
    fn name(&mut self, branch: Branch) -> Result<ResourceName> {
        if let Some(number) = branch.number() {
            return Ok(ResourceName::Number(number));
        }
        let offset = branch.row.name_or_id.get(LE) & !IMAGE_RESOURCE_NAME_IS_STRING;
        let at = self.parser.window.start + u64::from(offset);
        let longest = size_of::<[u16; 1 + MAX_NAME_LEN]>() as u64;
        let (units, _) = self.parser.slice(at, longest)?.as_chunks();
        let text = units.split_first().and_then(|(&len, text)| {
            text.get(..usize::from(u16::from_le_bytes(len)).min(MAX_NAME_LEN))
        });
        let Some(text) = text else {
            let field = Field::new(pe_fields::NAME, branch.at, branch.row.name_or_id.get(LE));
            (self.parser.warnings).report(WarningKind::ResourceDirectory, field)?;
            return Ok(text_name(&[]));
        };
        let (name, len) = (text_name(text), size_of::<u16>() + size_of_val(text));
        (self.parser).note_bytes(at, len as u64, Role::ResourceDirectory);
        Ok(name)
    }

    fn data(&mut self, leaf: Branch) -> Result<Window> {
        ensure!(
            !leaf.row.is_table(), Malformed, at leaf.target(),
            "the resource directory loops, or is more than three levels deep"
        );
        let at = self.parser.window.start + u64::from(leaf.row.data_offset());
        let entry = self.structures::<ImageResourceDataEntry>(at, 1, leaf.target())?[0];
        let address = Field::new(pe_fields::OFFSET_TO_DATA, at, entry.offset_to_data.get(LE));
        let rest = self.headers.locate(address)?;
        Ok(rest.part(rest.start, entry.size.get(LE).into()))
    }

    fn branches_of(&mut self, parent: Branch) -> Result<Vec<Branch>> {
        ensure!(
            parent.row.is_table(), Malformed, at parent.target(),
            "the resource directory is less than three levels deep"
        );
        self.branches_at(parent.row.data_offset(), parent.target())
    }

    /// The rows of the table at `offset` from the root, to which `origin` leads.
    fn branches_at(&mut self, offset: u32, origin: Field) -> Result<Vec<Branch>> {
        let at = self.parser.window.start + u64::from(offset);
        let header = self.structures::<ImageResourceDirectory>(at, 1, origin)?[0];
        let count = usize::from(header.number_of_named_entries.get(LE))
            + usize::from(header.number_of_id_entries.get(LE));
        let first_at = at + size_of_val(&header) as u64;
        let rows = self.structures(first_at, count, origin)?;
        let places = (first_at..).step_by(size_of::<ImageResourceDirectoryEntry>());
        let branches = places.zip(rows).map(|(at, row)| Branch { at, row });
        Ok(branches.collect())
    }

    fn structures<T: Pod>(&mut self, at: u64, count: usize, origin: Field) -> Result<Vec<T>> {
        let len = (count * size_of::<T>()) as u64;
        let outside = || error!(Truncated, at origin, "the resource directory is truncated");
        // Nothing is read of a table that does not fit, or each of many could cost a megabyte.
        if self.parser.available(at) < Some(len) {
            return Err(outside());
        }
        let bytes = self.parser.slice(at, len)?;
        let structures = bytes
            .read_slice_at(0, count)
            .map_err(|()| outside())?
            .to_vec();
        self.parser.note_bytes(at, len, Role::ResourceDirectory);
        Ok(structures)
    }
}

/// Keeps the fault of one branch from ending the walk.
fn unless_fatal<T>(result: Result<T>) -> Result<Result<T, Error>> {
    match result {
        Err(error) if error.is_fatal() => Err(error),
        result => Ok(result),
    }
}
