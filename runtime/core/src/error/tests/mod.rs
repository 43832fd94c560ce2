mod messages;
mod properties;
#[cfg(feature = "report")]
mod reports;

use alloc::{string::String, vec, vec::Vec};

use super::{Error, Site};

fn text(source: &str) -> Site<'_> {
    Site::Text {
        source,
        token_end: None,
    }
}

fn expected_value(site: Site<'_>, position: usize) -> Error {
    unexpected(site, position, vec!["value".into()])
}

fn unexpected(site: Site<'_>, position: usize, expected: Vec<String>) -> Error {
    let found = site.found_at(position, 0, super::END_OF_INPUT);
    Error::unexpected(site, found, expected)
}
