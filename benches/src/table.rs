//! Markdown tables, and the table of measurements with targets.

use std::time::Duration;

use anyhow::{Result, ensure};

/// Prints a table with its columns lined up, so that it also reads well in a terminal.
pub fn print(header: &[&str], rows: &[Vec<String>]) {
    let widths: Vec<usize> = (0..header.len())
        .map(|column| {
            let cells = rows.iter().map(|row| row[column].chars().count());
            cells.fold(header[column].chars().count(), usize::max)
        })
        .collect();
    print_line(header, &widths);
    let rule: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
    print_line(&rule, &widths);
    for row in rows {
        print_line(row, &widths);
    }
    println!();
}

fn print_line(cells: &[impl AsRef<str>], widths: &[usize]) {
    for (cell, width) in cells.iter().zip(widths) {
        print!("| {:width$} ", cell.as_ref());
    }
    println!("|");
}

/// A duration to three significant figures.
pub fn show_time(time: Duration) -> String {
    let digits = time.as_nanos().max(1).ilog10() as usize % 3;
    format!("{time:.*?}", 2 - digits)
}

pub fn show_bytes(bytes: usize) -> String {
    match bytes {
        0..1024 => format!("{bytes} B"),
        1024..1_048_576 => format!("{:.1} KiB", bytes as f64 / 1024.0),
        _ => format!("{:.1} MiB", bytes as f64 / 1_048_576.0),
    }
}

/// Whether `name` contains one of `filters`. With none, every name is chosen.
pub fn is_chosen(name: &str, filters: &[String]) -> bool {
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// A named part of a [`Report`], which a filter can choose.
pub type Section<'a> = (&'static str, &'a dyn Fn(&mut Report) -> Result<()>);

/// Measurements, each with the figure that is held to a target, if it has one.
#[derive(Default)]
pub struct Report {
    rows: Vec<Vec<String>>,
}

impl Report {
    /// Runs the sections that `filters` choose.
    pub fn gather(sections: &[Section], filters: &[String]) -> Result<Self> {
        let chosen = |(name, _): &&Section| is_chosen(name, filters);
        ensure!(
            sections.iter().any(|section| chosen(&section)),
            "no such section"
        );
        let mut report = Self::default();
        for (name, measure) in sections.iter().filter(chosen) {
            eprintln!("measuring {name}");
            measure(&mut report)?;
        }
        Ok(report)
    }

    pub fn note(&mut self, what: &str, result: String) {
        let blank = String::new;
        self.rows
            .push(vec![what.into(), result, blank(), blank(), blank()]);
    }

    /// Adds a result whose `figure`, in `unit`, should be at most `limit`.
    pub fn hold(&mut self, what: &str, result: String, figure: f64, unit: &str, limit: f64) {
        self.rows.push(vec![
            what.into(),
            result,
            format!("{figure:.2} {unit}"),
            format!("≤ {limit}"),
            if figure <= limit { "met" } else { "MISSED" }.into(),
        ]);
    }

    /// Adds a time that should be at most `limit` times the one that `base` names.
    pub fn hold_ratio(&mut self, what: &str, time: Duration, base: (&str, Duration), limit: f64) {
        let (figure, unit) = (time.div_duration_f64(base.1), format!("× {}", base.0));
        self.hold(what, show_time(time), figure, &unit, limit);
    }

    pub fn print(&self) {
        if !self.rows.is_empty() {
            let header = ["measurement", "result", "figure", "target", "verdict"];
            print(&header, &self.rows);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_three_figures() {
        let shown = [1_234, 12_345_678, 123_456].map(|n| show_time(Duration::from_nanos(n)));
        assert_eq!(shown, ["1.23µs", "12.3ms", "123µs"]);
    }

    #[test]
    fn a_figure_over_its_limit_is_missed() {
        let mut report = Report::default();
        let base = ("base", Duration::from_secs(1));
        report.hold_ratio("within", Duration::from_secs(4), base, 4.0);
        report.hold_ratio("beyond", Duration::from_secs(5), base, 4.0);
        assert_eq!([&report.rows[0][4], &report.rows[1][4]], ["met", "MISSED"]);
    }
}
