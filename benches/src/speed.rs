//! The speed table: naur beside its peers, a row per input.

use std::time::Duration;

use anyhow::{Result, anyhow, ensure};

use crate::contender::Contender;
use crate::table::{self, is_chosen, show_time};
use crate::timing::least_times;

const NAUR: &str = "naur";

/// The size of a generated input.
pub(crate) const MEGABYTE: usize = 1_000_000;

/// What to run, and for how long.
pub struct Options<'a> {
    /// Only rows whose names contain one of these are run, unless there are none.
    pub filters: &'a [String],
    /// The one contender to run.
    pub only: Option<&'a str>,
    /// The least number of rounds for a row.
    pub rounds: usize,
    /// The least time to spend on a row.
    pub budget: Duration,
}

/// Whether a row counts towards the headline mean.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Group {
    Core,
    Further,
}

struct Row {
    name: String,
    group: Group,
    times: Vec<(&'static str, Duration)>,
}

impl Row {
    fn time_of(&self, contender: &str) -> Option<Duration> {
        let found = self.times.iter().find(|(name, _)| *name == contender);
        found.map(|&(_, time)| time)
    }

    /// How many times as fast naur is as the fastest of the peers that `counts` admits.
    fn lead_over(&self, counts: impl Fn(&str) -> bool) -> Option<(f64, &'static str)> {
        let peers = self.times.iter().filter(|(n, _)| *n != NAUR && counts(n));
        let (peer, time) = peers.min_by_key(|(_, time)| *time)?;
        Some((time.div_duration_f64(self.time_of(NAUR)?), peer))
    }

    fn core_lead(&self) -> Option<f64> {
        let (lead, _) = self.lead_over(|peer| ["peg", "winnow"].contains(&peer))?;
        Some(lead)
    }
}

/// Collects the rows.
pub(crate) struct Bench<'a> {
    options: &'a Options<'a>,
    rows: Vec<Row>,
    notes: Vec<String>,
}

impl<'a> Bench<'a> {
    /// The row of this name, if it is wanted. Asking first keeps other rows' inputs out of a profile.
    pub fn row(&mut self, name: &str, group: Group) -> Option<WantedRow<'_, 'a>> {
        is_chosen(name, self.options.filters).then(|| WantedRow {
            name: name.into(),
            group,
            bench: self,
        })
    }

    /// Adds a line under the table.
    pub fn note(&mut self, note: String) {
        self.notes.push(note);
    }
}

/// A row that has yet to be measured.
pub(crate) struct WantedRow<'b, 'a> {
    bench: &'b mut Bench<'a>,
    name: String,
    group: Group,
}

impl WantedRow<'_, '_> {
    /// Checks that the contenders give equal results for `input`, and times them.
    pub fn measure<'i, T: PartialEq, Input: ?Sized>(
        self,
        input: &'i Input,
        contenders: &[Contender<'i, T, Input>],
    ) -> Result<()> {
        let Self { bench, name, group } = self;
        let Options {
            only,
            rounds,
            budget,
            ..
        } = *bench.options;
        let mut chosen = contenders.to_vec();
        chosen.retain(|(contender, _)| only.is_none_or(|only| only == *contender));
        if chosen.is_empty() {
            return Ok(());
        }
        check_equal(&chosen, input).map_err(|error| anyhow!("{name}: {error}"))?;

        let times = least_times(&chosen, rounds, budget, |(_, parse)| parse(input));
        let times = chosen.iter().map(|&(name, _)| name).zip(times).collect();
        bench.rows.push(Row { name, group, times });
        Ok(())
    }
}

fn check_equal<'i, T: PartialEq, Input: ?Sized>(
    contenders: &[Contender<'i, T, Input>],
    input: &'i Input,
) -> Result<()> {
    let value_of = |(name, parse): &Contender<'i, T, Input>| {
        parse(input).map_err(|error| anyhow!("{name} refused the input: {error}"))
    };
    let first = &contenders[0];
    let expected = value_of(first)?;
    for other in &contenders[1..] {
        let same = value_of(other)? == expected;
        ensure!(same, "{} and {} disagree", first.0, other.0);
    }
    Ok(())
}

pub(crate) fn run(options: &Options, languages: &[fn(&mut Bench) -> Result<()>]) -> Result<()> {
    let mut bench = Bench {
        options,
        rows: Vec::new(),
        notes: Vec::new(),
    };
    for add_rows in languages {
        add_rows(&mut bench)?;
    }
    ensure!(!bench.rows.is_empty(), "no such row or contender");
    print_table(&bench.rows);
    for line in summary(&bench.rows).into_iter().chain(bench.notes) {
        println!("- {line}");
    }
    Ok(())
}

fn print_table(rows: &[Row]) {
    let mut contenders = Vec::new();
    for &(name, _) in rows.iter().flat_map(|row| &row.times) {
        if !contenders.contains(&name) {
            contenders.push(name);
        }
    }
    let cells = |row: &Row| {
        let mut cells = vec![row.name.clone()];
        let times = contenders.iter().map(|name| row.time_of(name));
        cells.extend(times.map(|time| time.map(show_time).unwrap_or_default()));
        let over_all = row.lead_over(|_| true);
        let leads = [
            row.core_lead().map(|lead| format!("{lead:.2}")),
            over_all.map(|(lead, peer)| format!("{lead:.2} ({peer})")),
        ];
        cells.extend(leads.map(Option::unwrap_or_default));
        cells
    };
    let leads = ["× peg or winnow", "× fastest peer"];
    let header = [&["row"], &contenders[..], &leads].concat();
    table::print(&header, &rows.iter().map(cells).collect::<Vec<_>>());
}

fn summary(rows: &[Row]) -> Vec<String> {
    let mut lines = vec!["Each time is the least of many; above 1, naur is the faster.".to_owned()];
    let core = rows.iter().filter(|row| row.group == Group::Core);
    let leads: Vec<f64> = core.filter_map(Row::core_lead).collect();
    if let Some(lowest) = leads.iter().copied().reduce(f64::min) {
        let count = leads.len();
        let mean = leads.iter().product::<f64>().powf(1.0 / count as f64);
        lines.push(format!(
            "Against the faster of peg and winnow on {count} JSON and arithmetic rows: \
             geometric mean {mean:.2}, lowest {lowest:.2}."
        ));
    }
    let against_serde: Vec<String> = rows
        .iter()
        .filter_map(|row| {
            let (lead, _) = row.lead_over(|peer| peer == "serde_json")?;
            Some(format!("{} {lead:.2}", row.name))
        })
        .collect();
    if !against_serde.is_empty() {
        lines.push(format!("Against serde_json: {}.", against_serde.join(", ")));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unequal_results_and_refusals_stop_a_row() {
        let length: Contender<usize> = ("length", |text| Ok(text.len()));
        let count: Contender<usize> = ("count", |text| Ok(text.chars().count()));
        let refusal: Contender<usize> = ("refusal", |text| Err(text.into()));
        assert!(check_equal(&[length, count], "e").is_ok());
        assert!(check_equal(&[length, count], "é").is_err());
        assert!(check_equal(&[refusal, refusal], "e").is_err());
    }

    #[test]
    fn the_mean_takes_the_faster_of_peg_and_winnow_on_core_rows() {
        let row = |group, seconds: [u64; 4]| Row {
            name: String::new(),
            group,
            times: [NAUR, "peg", "winnow", "nom"]
                .into_iter()
                .zip(seconds.map(Duration::from_secs))
                .collect(),
        };
        let lines = summary(&[
            row(Group::Core, [1, 2, 5, 1]),
            row(Group::Core, [1, 9, 8, 1]),
            row(Group::Further, [9, 1, 1, 1]),
        ]);
        assert!(lines[1].ends_with("mean 4.00, lowest 2.00."), "{lines:?}");
    }
}
