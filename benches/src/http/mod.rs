//! The heads of HTTP/1 requests. httparse allocates nothing, so neither keeps the fields.

mod with_naur;

use std::mem::MaybeUninit;

use anyhow::Result;
use fastrand::Rng;

use crate::contender::{Parsed, each};
use crate::speed::{Bench, Group};
use crate::words::{list, number, pick, word};

#[derive(Debug, PartialEq)]
struct Head<'i> {
    method: &'i [u8],
    target: &'i [u8],
    version: u8,
    /// The lengths of all names, and of all values.
    lengths: (usize, usize),
}

fn with_httparse(text: &str) -> Parsed<Head<'_>> {
    let mut room = [const { MaybeUninit::uninit() }; 64];
    let mut request = httparse::Request::new(&mut []);
    let status = request.parse_with_uninit_headers(text.as_bytes(), &mut room);
    if status.map_err(|e| e.to_string())? != httparse::Status::Complete(text.len()) {
        return Err("not one whole head".into());
    }
    Ok(Head {
        method: request.method.unwrap_or_default().as_bytes(),
        target: request.path.unwrap_or_default().as_bytes(),
        version: request.version.unwrap_or_default(),
        lengths: request
            .headers
            .iter()
            .fold((0, 0), |(names, values), field| {
                (names + field.name.len(), values + field.value.len())
            }),
    })
}

/// What a browser sends beside `Host` and `Cookie`.
const FIELDS: &[&str] = &[
    "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
    "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
    "Accept-Language: en-GB,en;q=0.5",
    "Accept-Encoding: gzip, deflate, br",
    "Connection: keep-alive",
    "Upgrade-Insecure-Requests: 1",
    "Sec-Fetch-Dest: document",
    "Sec-Fetch-Mode: navigate",
    "Cache-Control: max-age=0",
    "If-Modified-Since: Tue, 14 May 2024 09:12:45 GMT",
];

fn head(rng: &mut Rng) -> String {
    let method = pick(rng, &["GET", "GET", "GET", "POST", "DELETE"]);
    let (path, host) = (list(rng, 5, "/", |rng| word(rng).into()), word(rng));
    let mut text = format!("{method} /{path} HTTP/1.1\r\nHost: {host}.example.org\r\n");
    for field in FIELDS.iter().filter(|_| rng.usize(..4) > 0) {
        text += &format!("{field}\r\n");
    }
    if rng.bool() {
        let cookies = list(rng, 6, "; ", |rng| {
            format!("{}={:x}", word(rng), number(rng, 18))
        });
        text += &format!("Cookie: {cookies}\r\n");
    }
    text + "\r\n"
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("http", Group::Further) else {
        return Ok(());
    };
    let mut rng = Rng::with_seed(1);
    row.measure::<_, [String]>(
        &Vec::from_iter((0..3_000).map(|_| head(&mut rng))),
        &[
            ("naur", |all| each(all, with_naur::parse)),
            ("httparse", |all| each(all, with_httparse)),
        ],
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    #[test]
    fn both_read_damaged_heads_alike() {
        for seed in 0..20 {
            try_damaged_copies(&head(&mut Rng::with_seed(seed)), |text| {
                agree(
                    &[("naur", with_naur::parse), ("httparse", with_httparse)],
                    text,
                )
            });
        }
    }
}
