//! URIs, as RFC 3986 defines them.

pub mod published;
pub mod with_naur;

use anyhow::Result;
use fastrand::Rng;

use crate::contender::{Parsed, each};
use crate::speed::{Bench, Group};
use crate::words::{list, number, pick, word};

/// The scheme, the authority, the path, the query and the fragment.
type Parts<'i> = (
    &'i str,
    Option<&'i str>,
    &'i str,
    Option<&'i str>,
    Option<&'i str>,
);

fn with_fluent_uri(text: &str) -> Parsed<Parts<'_>> {
    let uri = fluent_uri::Uri::parse(text).map_err(|e| e.to_string())?;
    Ok((
        uri.scheme().as_str(),
        uri.authority().map(|authority| authority.as_str()),
        uri.path().as_str(),
        uri.query().map(|query| query.as_str()),
        uri.fragment().map(|fragment| fragment.as_str()),
    ))
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("uri", Group::Further) else {
        return Ok(());
    };
    row.measure::<_, [String]>(
        &everyday(20_000),
        &[
            ("naur", |all| each(all, with_naur::split)),
            ("fluent-uri", |all| each(all, with_fluent_uri)),
        ],
    )
}

/// Mostly web addresses. One host in twenty is an IPv4 address, and one in fifty an IPv6 one.
pub fn everyday(count: usize) -> Vec<String> {
    let rng = &mut Rng::with_seed(0);
    (0..count).map(|_| one(rng)).collect()
}

fn one(rng: &mut Rng) -> String {
    let sometimes = |rng: &mut Rng, times: u8, text: String| {
        if rng.u8(..times) == 0 {
            text
        } else {
            String::new()
        }
    };
    let host = match rng.u8(..100) {
        0..5 => [(); 4].map(|()| rng.u8(..).to_string()).join("."),
        5..7 => format!("[2001:db8::{:x}:{:x}]", rng.u16(..), rng.u8(..)),
        7..10 => return format!("mailto:{}@{}.org", word(rng), word(rng)),
        _ => format!(
            "{}{}.{}",
            pick(rng, &["", "www.", "docs."]),
            word(rng),
            pick(rng, &["com", "org", "co.uk"])
        ),
    };
    let (user, port) = (format!("{}@", word(rng)), format!(":{}", number(rng, 4)));
    let path = list(rng, 5, "/", |rng| {
        word(rng).to_owned() + pick(rng, &["", "", "", "-2", ".html", "%20x"])
    });
    let query = list(rng, 3, "&", |rng| {
        format!("{}={}", word(rng), number(rng, 5))
    });
    let (query, fragment) = (format!("?{query}"), format!("#{}", word(rng)));
    format!(
        "{}://{}{host}{}/{path}{}{}",
        pick(rng, &["https", "https", "http", "ftp"]),
        sometimes(rng, 30, user),
        sometimes(rng, 10, port),
        sometimes(rng, 3, query),
        sometimes(rng, 8, fragment),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mended_grammar_has_the_published_language() {
        for sentence in published::uri()
            .sentences(0)
            .take(2_000)
            .chain(everyday(200))
        {
            assert!(
                with_naur::uri().parse(sentence.as_str()).is_ok(),
                "{sentence}"
            );
        }
        for sentence in with_naur::uri().sentences(0).take(2_000) {
            assert!(
                published::uri().parse(sentence.as_str()).is_ok(),
                "{sentence}"
            );
        }
    }

    #[test]
    fn both_split_damaged_uris_alike() {
        for uri in everyday(300) {
            crate::contender::try_damaged_copies(&uri, |text| {
                crate::contender::agree(
                    &[("naur", with_naur::split), ("fluent-uri", with_fluent_uri)],
                    text,
                )
            });
        }
    }
}
