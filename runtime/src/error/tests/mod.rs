mod messages;
mod properties;
#[cfg(feature = "report")]
mod reports;

use alloc::vec;

use super::{Error, Site};

fn text(source: &str) -> Site<'_> {
    Site::Text {
        source,
        token_end: None,
    }
}

fn expected_value(site: Site<'_>, position: usize) -> Error {
    Error::unexpected(site, position, vec!["value".into()])
}
