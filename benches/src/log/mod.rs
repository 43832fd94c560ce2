//! A web server's access log, in the combined format.

mod with_naur;
mod with_peg;
mod with_winnow;

use anyhow::Result;
use fastrand::Rng;

use crate::contender::Contender;
use crate::speed::{Bench, Group, MEGABYTE};
use crate::words::{fill, list, number, pick, word};

#[derive(Debug, PartialEq)]
struct Entry<'i> {
    address: [u8; 4],
    user: &'i str,
    time: Time<'i>,
    request: Request<'i>,
    status: u16,
    size: Option<u64>,
    referrer: &'i str,
    agent: &'i str,
}

#[derive(Debug, PartialEq)]
struct Time<'i> {
    day: u8,
    month: &'i str,
    year: u16,
    clock: [u8; 3],
    zone: &'i str,
}

#[derive(Debug, PartialEq)]
struct Request<'i> {
    method: &'i str,
    path: &'i str,
    version: &'i str,
}

fn contenders<'i>() -> [Contender<'i, Vec<Entry<'i>>>; 3] {
    [
        ("naur", with_naur::parse),
        ("peg", with_peg::parse),
        ("winnow", with_winnow::parse),
    ]
}

const AGENTS: &[&str] = &[
    "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0 Safari/537.36",
    "curl/8.5.0",
];

fn line(rng: &mut Rng) -> String {
    let path = |rng: &mut Rng| list(rng, 4, "/", |rng| word(rng).into());
    let or_dash = |rng: &mut Rng, text: String| if rng.bool() { text } else { "-".into() };
    let address = [(); 4].map(|()| rng.u8(..).to_string()).join(".");
    let user = pick(rng, &["-", "-", "-", "ada", "grace"]);
    let (day, month) = (rng.u8(1..=28), pick(rng, &["Jan", "May", "Oct"]));
    let clock = [24, 60, 60].map(|limit| format!("{:02}", rng.u8(..limit)));
    let (clock, zone) = (clock.join(":"), pick(rng, &["+0000", "-0700"]));
    let (method, target) = (pick(rng, &["GET", "GET", "POST", "DELETE"]), path(rng));
    let status = pick(rng, &["200", "200", "304", "404"]);
    let (size, page) = (number(rng, 6), format!("https://example.org/{}", path(rng)));
    let (size, referrer) = (or_dash(rng, size.to_string()), or_dash(rng, page));
    let agent = pick(rng, AGENTS);
    format!(
        "{address} - {user} [{day:02}/{month}/2024:{clock} {zone}] \
         \"{method} /{target} HTTP/1.1\" {status} {size} \"{referrer}\" \"{agent}\"\n"
    )
}

pub fn rows(bench: &mut Bench) -> Result<()> {
    let Some(row) = bench.row("log", Group::Further) else {
        return Ok(());
    };
    row.measure(fill(MEGABYTE, "", line).as_str(), &contenders())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{agree, try_damaged_copies};

    #[test]
    fn all_read_the_same_language() {
        try_damaged_copies(&fill(1_500, "", line), |text| agree(&contenders(), text));
    }
}
