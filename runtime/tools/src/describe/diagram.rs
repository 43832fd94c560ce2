//! A grammar as railroad diagrams.

use super::ebnf::reached;
use ::railroad as rail;
use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};
use naur_grammar::{Form, Grammar, Node, NodeId};

type Track = Box<dyn rail::Node>;

/// A sequence that grows wider than this many pixels goes on in a new row.
const ROW_WIDTH: i64 = 900;

/// Without it, a run of spaces in a literal would be drawn as one.
const KEEP_SPACES: &str = "svg.railroad text { white-space: pre; }";

/// An SVG image with a labelled diagram for a rule and for each that it reaches.
pub fn railroad(table: &str, rule: usize) -> String {
    let grammar = Grammar::decode(table);
    let mut rows: Vec<Track> = Vec::new();
    let mut add = |label: String, body: NodeId| {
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
    let (rules, skip) = reached(&grammar, rule);
    for rule in rules {
        let kind = if rule.is_token { " (token)" } else { "" };
        add(
            format!("{}{kind}", rule.name),
            grammar.children(rule.entry)[0],
        );
    }
    if let Some(skip) = skip {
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

fn draw(grammar: &Grammar, id: NodeId) -> Track {
    let (text, part) = (grammar.text(id), |part: &NodeId| draw(grammar, *part));
    // A built-in that holds other nodes is a box with its name.
    let named = |inner| boxed(part(inner), text.split('(').next().unwrap_or(text));
    match &grammar.nodes[id] {
        Node::Empty | Node::Skip(_) => Box::new(rail::Empty),
        Node::Test { .. }
        | Node::Fail
        | Node::Halt
        | Node::Special {
            form: Form::Margin, ..
        } => comment(text),
        Node::Call(_)
        | Node::Foreign
        | Node::Special {
            form: Form::Within, ..
        } => Box::new(rail::NonTerminal::new(visible(text))),
        Node::Special {
            form: Form::Operand,
            ..
        } => Box::new(rail::NonTerminal::new("@".into())),
        Node::Sequence(items) => match items.first().map(|&first| &grammar.nodes[first]) {
            Some(&Node::Skip(skip)) => boxed(
                part(&items[1]),
                &format!("skipping {}", grammar.text(grammar.skip_piece(skip))),
            ),
            _ => draw_sequence(grammar, items),
        },
        Node::Choice(items) => Box::new(rail::Choice::new(items.iter().map(part).collect())),
        &Node::Repeat { item, least, most } => repeated(part(&item), least, most),
        Node::Lookahead {
            inner,
            is_wanted: true,
        } => boxed(part(inner), "followed by"),
        Node::Lookahead { inner, .. } => boxed(part(inner), "not followed by"),
        Node::Except(kept, refused) => {
            boxed(part(kept), &format!("except {}", grammar.text(*refused)))
        }
        Node::Special {
            form: Form::Counted,
            inner,
            ..
        } => boxed(repeated(part(inner), 1, usize::MAX), "n times"),
        Node::Special {
            form: Form::Item | Form::Operators | Form::Sign | Form::Recover,
            inner,
            ..
        } => part(inner),
        Node::Special { inner, .. } => named(inner),
        Node::Token { inner, .. } | Node::Atomic { inner, .. } if grammar.text(*inner) == text => {
            part(inner)
        }
        Node::Token { inner, .. } | Node::Atomic { inner, .. }
            if !grammar.text(*inner).is_empty() =>
        {
            named(inner)
        }
        _ => Box::new(rail::Terminal::new(visible(text))),
    }
}

/// `item { separator item }` is drawn as one loop.
fn draw_sequence(grammar: &Grammar, items: &[NodeId]) -> Track {
    let mut tracks = Vec::new();
    let mut rest = items;
    if let [first, rounds, after @ ..] = items
        && let Node::Repeat {
            item: round,
            least: 0,
            most: usize::MAX,
        } = grammar.nodes[*rounds]
        && let Node::Sequence(round) = &grammar.nodes[round]
        && let &[separator, item] = &round[..]
        && (item == *first
            || matches!(grammar.nodes[item], Node::Special { form: Form::Operand, inner, .. } if inner == *first))
    {
        tracks.push(Box::new(rail::Repeat::new(
            draw(grammar, *first),
            draw(grammar, separator),
        )) as Track);
        rest = after;
    }
    let is_seen = |item: &&NodeId| match grammar.nodes[**item] {
        Node::Empty | Node::Cut | Node::Effect => false,
        Node::Test { .. } => !grammar.text(**item).is_empty(),
        _ => true,
    };
    tracks.extend(rest.iter().filter(is_seen).map(|&item| draw(grammar, item)));
    if tracks.len() == 1 {
        tracks.remove(0)
    } else {
        in_rows(tracks)
    }
}

fn repeated(mut track: Track, least: usize, most: usize) -> Track {
    if most > 1 {
        track = Box::new(rail::Repeat::new(track, Box::new(rail::Empty) as Track));
    }
    track = match (least, most) {
        (0, 1) | (0 | 1, usize::MAX) => track,
        (_, usize::MAX) => boxed(track, &format!("{least}.. times")),
        _ if least == most => boxed(track, &format!("{least} times")),
        _ => boxed(track, &format!("{least}..={most} times")),
    };
    if least == 0 {
        Box::new(rail::Optional::new(track))
    } else {
        track
    }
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
