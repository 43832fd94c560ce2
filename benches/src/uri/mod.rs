//! URIs, as RFC 3986 defines them.

pub mod published;
pub mod with_naur;

use fastrand::Rng;

use crate::words::{list, number, pick, word};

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
}
