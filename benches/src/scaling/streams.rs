//! Input in pieces, beside the same input whole.

use std::hint::black_box;
use std::io::{self, Read};
use std::time::Duration;

use anyhow::Result;
use naur::{ErrorKind, ReadError};

use super::grammars::records::record;
use super::{BUDGET, ROUNDS};
use crate::examples::json;
use crate::json::documents;
use crate::msgpack;
use crate::speed::MEGABYTE;
use crate::table::{Report, show_time};
use crate::timing::least_times;

const READ: usize = 64 << 10;

/// Gives no more than a pipe does at once.
struct Pipe<R>(R);

impl<R: Read> Read for Pipe<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(READ);
        self.0.read(&mut buffer[..length])
    }
}

/// A gigabyte of short lines, and how many there are.
pub fn small_records() -> (String, usize) {
    let (mut rng, keys) = (
        fastrand::Rng::with_seed(0),
        ["width", "height", "id", "timestamp", "temperature"],
    );
    let line = |_| {
        format!(
            "{}={}\n",
            keys[rng.usize(..keys.len())],
            rng.u32(..) >> rng.u8(..32)
        )
    };
    let part = String::from_iter((0..100_000).map(line));
    let copies = (1_000 * MEGABYTE).div_ceil(part.len());
    (part.repeat(copies), 100_000 * copies)
}

pub fn count_records(text: &str) -> usize {
    let (mut records, mut count) = (record().parse_reader(Pipe(text.as_bytes())), 0);
    while let Some(record) = records.next_borrowed() {
        count += usize::from(black_box(record.expect("it is valid")).1 < u64::MAX);
    }
    count
}

/// Reads a JSON string that never ends.
pub fn endless_record() {
    let mut values = json::value().parse_reader(Pipe(b"\"".chain(io::repeat(b'a'))));
    let outcome = values.next_borrowed();
    assert!(
        matches!(outcome, Some(Err(ReadError::Parse(error))) if error.kind() == ErrorKind::TooLong)
    );
}

fn compare(
    report: &mut Report,
    what: &str,
    base: &str,
    limit: f64,
    rounds: usize,
    jobs: [&dyn Fn(); 2],
) {
    let times = least_times(&jobs, rounds, BUDGET * 10, |job| job());
    report.hold_ratio(
        what,
        times[0],
        (&format!("{base}, {}", show_time(times[1])), times[1]),
        limit,
    );
}

pub fn times(report: &mut Report) -> Result<()> {
    let (text, count) = small_records();
    let whole = || {
        let records = record().parse_each(text.as_str());
        assert_eq!(
            records
                .filter(|it| black_box(*it.as_ref().expect("it is valid")).1 < u64::MAX)
                .count(),
            count
        );
    };
    let in_pieces = || assert_eq!(count_records(&text), count);
    compare(
        report,
        "1 GB of small records",
        "parse_each",
        1.0 / 0.8,
        3,
        [&in_pieces, &whole],
    );
    drop(text);

    let text = format!("[{}]", vec![documents::mixed(MEGABYTE); 32].join(","));
    let whole = || assert!(json::value().parse(text.as_str()).is_ok());
    let in_pieces = || {
        let mut values = json::value().parse_reader(Pipe(text.as_bytes()));
        assert!(values.next_borrowed().is_some_and(|value| value.is_ok()));
    };
    compare(
        report,
        "one JSON record of 32 MB",
        "parse",
        10.0,
        3,
        [&in_pieces, &whole],
    );

    let input = msgpack::messages(MEGABYTE);
    let [naur, winnow] = msgpack::DECODERS.map(|decode| {
        let input = &input;
        move || assert!(decode(input, &mut |value| drop(black_box(value))) < 2_000)
    });
    compare(
        report,
        "MessagePack by parse_partial",
        "winnow",
        1.0,
        ROUNDS,
        [&naur, &winnow],
    );

    let time = least_times(&[()], 1, Duration::ZERO, |()| endless_record())[0];
    report.hold(
        "an endless record",
        show_time(time),
        time.as_secs_f64(),
        "s",
        3.0,
    );
    Ok(())
}
