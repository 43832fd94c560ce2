//! A grammar as railroad diagrams.

use super::description::{Grammar, Id, Node, Repeat, Wrapper};
use ::railroad as rail;
use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

type Track = Box<dyn rail::Node>;

/// A sequence that grows wider than this many pixels goes on in a new row.
const ROW_WIDTH: i64 = 900;

/// Without it, a run of spaces in a literal would be drawn as one.
const KEEP_SPACES: &str = "svg.railroad text { white-space: pre; }";

/// An SVG image with a labelled diagram for a rule and for each that it reaches.
pub fn railroad(description: &'static str, rule: usize) -> String {
    let grammar = Grammar::decode(description);
    let mut rows: Vec<Track> = Vec::new();
    let mut add = |label: String, body: Id| {
        let track: Vec<Track> = vec![
            Box::new(rail::SimpleStart),
            draw(&grammar, body),
            Box::new(rail::SimpleEnd),
        ];
        // A gap, so that a name stands nearer to its own diagram than to the one above.
        if !rows.is_empty() {
            rows.extend([(); 2].map(|()| Box::new(rail::Empty) as Track));
        }
        rows.push(comment(&label));
        rows.push(Box::new(rail::Sequence::new(track)));
    };
    for rule in grammar.reached(rule) {
        let kind = if rule.token { " (token)" } else { "" };
        add(format!("{}{kind}", rule.name), rule.body);
    }
    if let Some(skip) = grammar.skip_in(rule) {
        add("skipped between tokens".into(), skip);
    }
    let root = rail::VerticalGrid::new(rows);
    let mut diagram = rail::Diagram::new_with_stylesheet(root, &rail::Stylesheet::LightRendersafe);
    diagram.add_css(KEEP_SPACES);
    without_line_ends_in_labels(&diagram.to_string())
}

/// railroad writes a line end after `<text>`, which Firefox would keep along with the spaces.
fn without_line_ends_in_labels(svg: &str) -> String {
    let mut joined = String::new();
    for line in svg.split_inclusive('\n') {
        let is_opening = line.starts_with("<text") && !line.contains("</text>");
        joined += if is_opening {
            line.trim_end_matches('\n')
        } else {
            line
        };
    }
    joined
}

fn draw(grammar: &Grammar, id: Id) -> Track {
    let draw_all = |items: &[Id]| items.iter().map(|&id| draw(grammar, id)).collect();
    match &grammar.nodes[id] {
        Node::Empty => Box::new(rail::Empty),
        Node::Literal { bytes, .. } if bytes.is_empty() => Box::new(rail::Empty),
        Node::Literal { .. } | Node::Class { .. } | Node::Builtin(_) => {
            Box::new(rail::Terminal::new(visible(&grammar.show(id))))
        }
        Node::Call { .. } | Node::Opaque(_) => {
            Box::new(rail::NonTerminal::new(visible(&grammar.show(id))))
        }
        Node::Sequence(items) => in_rows(draw_all(items)),
        Node::Choice(items) => Box::new(rail::Choice::new(draw_all(items))),
        Node::Repeat(repeat) => draw_repeat(grammar, repeat),
        Node::Wrap(Wrapper::Item, inner)
        | Node::Condition("", inner)
        | Node::Operators { flat: inner, .. } => draw(grammar, *inner),
        Node::Wrap(wrapper, inner) => boxed(draw(grammar, *inner), wrapper.name()),
        Node::Except(left, right) => boxed(
            draw(grammar, *left),
            &format!("except {}", grammar.show(*right)),
        ),
        Node::Fail | Node::Condition(..) => comment(&grammar.show(id)),
    }
}

fn draw_repeat(grammar: &Grammar, repeat: &Repeat) -> Track {
    let mut track = draw(grammar, repeat.item);
    if repeat.max > 1 {
        let back = repeat
            .separator
            .map_or_else(|| Box::new(rail::Empty) as Track, |id| draw(grammar, id));
        track = Box::new(rail::Repeat::new(track, back));
    }
    if let (Some(separator), true) = (repeat.separator, repeat.trailing) {
        let trailing = Box::new(rail::Optional::new(draw(grammar, separator)));
        track = in_rows(vec![track, trailing]);
    }
    if let Some(count) = repeat.count() {
        track = boxed(track, &format!("{count} times"));
    }
    if repeat.min == 0 && !repeat.unknown_count {
        track = Box::new(rail::Optional::new(track));
    }
    track
}

fn in_rows(items: Vec<Track>) -> Track {
    let mut rows = Vec::new();
    let mut row = Vec::new();
    let mut width = 0;
    for item in items {
        let item_width = item.width();
        if width > 0 && width + item_width > ROW_WIDTH {
            rows.push(rail::Sequence::new(core::mem::take(&mut row)));
            width = 0;
        }
        width += item_width;
        row.push(item);
    }
    let last = rail::Sequence::new(row);
    if rows.is_empty() {
        return Box::new(last);
    }
    rows.push(last);
    Box::new(rail::Stack::new(rows))
}

fn boxed(track: Track, label: &str) -> Track {
    Box::new(rail::LabeledBox::new(track, comment(label)))
}

fn comment(text: &str) -> Track {
    Box::new(rail::Comment::new(visible(text)))
}

/// Writes as escapes the characters that cannot be seen, or that XML forbids.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for symbol in text.chars() {
        if symbol.is_control() || matches!(symbol, '\u{feff}' | '\u{fffe}' | '\u{ffff}') {
            shown.extend(symbol.escape_default());
        } else {
            shown.push(symbol);
        }
    }
    shown
}
