//! Literals, classes, scans and white space.

use super::{Family, Generator, Shape, Site};
use crate::grammar::{Action, Call, Expr, Form, Item, Sequence, Unary};
use crate::terminal::{Named, Spelling, Terminal};

/// Many share a start, so that choices cannot be settled by the first byte alone.
const WORDS: &[&str] = &[
    "a", "b", "c", "ab", "ac", "abc", "ba", "if", "in", "int", "X", "a1", "a-", "é", "aé",
];
const MARKS: &[&str] = &[
    "+", "-", "*", ",", ";", "(", ")", "<", "<=", "=", "+=", "->", "!",
];
const SYMBOLS: &[char] = &[
    'a', 'b', 'c', 'X', '0', '1', '_', '+', ',', '"', '\\', '\n', 'é', 'ÿ',
];
const WIDE_SYMBOLS: &[char] = &['λ', '→', '😀'];
const RANGES: &[(char, char)] = &[
    ('a', 'c'),
    ('b', 'z'),
    ('0', '1'),
    ('A', 'Z'),
    ('\0', '\x1f'),
    (' ', '/'),
    ('a', 'é'),
    ('\u{80}', 'ÿ'),
];
const WIDE_RANGES: &[(char, char)] = &[
    ('α', 'ω'),
    ('é', '→'),
    ('\u{80}', char::MAX),
    (']', char::MAX),
];
const CLASSES: &[Named] = &[
    Named::Digit,
    Named::HexDigit,
    Named::Lower,
    Named::Upper,
    Named::Letter,
    Named::Alphanum,
];

impl Generator {
    fn spelling(&mut self, is_ascii: bool) -> Spelling {
        if self.grammar.over_bytes && (!is_ascii || self.chance(50)) {
            Spelling::Byte
        } else {
            Spelling::Plain
        }
    }

    fn text(&mut self, options: &[&str]) -> Expr {
        let text = self.pick(options);
        Expr::Terminal(Terminal::Text(
            text.to_owned(),
            self.spelling(text.is_ascii()),
        ))
    }

    fn word(&mut self) -> Expr {
        if self.family == Family::Language && self.chance(25) {
            return Expr::Terminal(Terminal::Soft(self.pick(&WORDS[..12]).to_owned()));
        }
        if self.chance(15) {
            return Expr::Terminal(Terminal::Caseless(
                self.pick(&["a", "ab", "if", "In", "x1"]).to_owned(),
            ));
        }
        self.text(WORDS)
    }

    pub(super) fn mark(&mut self) -> Expr {
        if self.grammar.longest_match {
            return self.text(&["<", "<", "<<", "<=", "<<=", "=", "==", "-", "->", ";"]);
        }
        self.text(MARKS)
    }

    /// One of a few signs that start one another.
    pub(super) fn rival_sign(&mut self) -> Expr {
        self.text(&["&", "&", "&&", "&&", "&=", "&&&"])
    }

    pub(super) fn literal(&mut self) -> Expr {
        match self.rng.u8(..10) {
            0..4 => self.word(),
            4..9 => self.mark(),
            _ => self.symbol(),
        }
    }

    fn is_wide(&mut self) -> bool {
        !self.grammar.over_bytes && self.chance(20)
    }

    fn symbol(&mut self) -> Expr {
        let symbols = if self.is_wide() {
            WIDE_SYMBOLS
        } else {
            SYMBOLS
        };
        let symbol = self.pick(symbols);
        Expr::Terminal(Terminal::Symbol(symbol, self.spelling(symbol.is_ascii())))
    }

    fn simple_class(&mut self) -> Expr {
        match self.rng.u8(..21) {
            0..6 => self.symbol(),
            6..13 => {
                let ranges = if self.is_wide() { WIDE_RANGES } else { RANGES };
                let (low, high) = self.pick(ranges);
                Expr::Terminal(Terminal::Range(low, high, self.spelling(high.is_ascii())))
            }
            13..19 => self.pick(CLASSES).into(),
            19 if self.grammar.skip.is_none() => Named::Space.into(),
            _ => Expr::Terminal(Terminal::Odd),
        }
    }

    fn merged_class(&mut self, most: usize) -> Expr {
        let mut members: Vec<Expr> = Vec::new();
        for member in self.several(2, most, Self::simple_class) {
            let is_same = |known: &Expr| matches!((known, &member), (Expr::Terminal(one), Expr::Terminal(other)) if one == other);
            if !members.iter().any(is_same) {
                members.push(member);
            }
        }
        if members.len() == 1 {
            return members.remove(0);
        }
        self.shapes.insert(Shape::MergedClass);
        Expr::either(members)
    }

    /// Matches one symbol.
    pub(super) fn class(&mut self) -> Expr {
        let any = Expr::from(Named::Any);
        match self.rng.u8(..20) {
            0..7 => self.simple_class(),
            7..12 => self.merged_class(4),
            12..14 => any.except(self.symbol()),
            14..16 => any.except(self.merged_class(3)),
            16 => any.except(Named::Newline.into()),
            17 if self.is_ordered() => self.merged_class(2).except(self.simple_class()),
            _ => Expr::from(self.pick(CLASSES)).except(self.simple_class()),
        }
    }

    /// A built-in that reads more than a class does.
    pub(super) fn lexeme(&mut self, site: &Site) -> Expr {
        let ident = Expr::from(Named::Ident);
        let keyword = Expr::from(Named::Keyword);
        let has_keywords =
            self.skips_at(site) && self.grammar.word.is_none() && self.grammar.pieces.is_empty();
        match self.rng.u8(..14) {
            0..4 if has_keywords => ident.except(keyword),
            4 if has_keywords => Expr::all([keyword.under(Unary::NotAhead), ident]),
            0 | 1 if self.grammar.skip.is_none() => Named::Newline.into(),
            2 | 5 => ident.except(Expr::either(
                self.several(2, 3, |this| this.text(&WORDS[..12])),
            )),
            3 | 6 => Named::Natural.into(),
            4 | 7 => Named::Integer.into(),
            8 => Named::Any.into(),
            9 => Named::Float.into(),
            10 if self.is_ordered() => Expr::from(Named::Alphanum)
                .under(Unary::Many1)
                .under(Unary::Token)
                .under(Unary::Slice)
                .except(Named::Natural.into()),
            _ => ident,
        }
    }

    /// One round of a string's body: a plain symbol, or an escape.
    pub(super) fn plain_or_escape(&mut self) -> Expr {
        let plain = Expr::from(Named::Any).except(Expr::either(['"'.into(), '\\'.into()]));
        let plain = if self.chance(70) { plain } else { self.class() };
        let escaped = if self.chance(40) {
            Named::Any.into()
        } else {
            self.class()
        };
        let escape = Expr::all(['\\'.into(), escaped]);
        Expr::either(if self.chance(70) {
            [plain, escape]
        } else {
            [escape, plain]
        })
    }

    /// Digits that an action converts with `parse`.
    fn numeral(&mut self, site: &Site) -> Expr {
        let digits = Expr::from(Named::Digit).under(Unary::Many1);
        let fraction = Expr::all(['.'.into(), digits.clone()]).under(Unary::Optional);
        let numeral = Expr::all([Expr::from('-').under(Unary::Optional), digits, fraction]);
        let binding = self.bind(Form::Plain, &mut site.clone());
        let expr = self.as_token(numeral, site).under(Unary::Slice);
        let call = Call {
            moved: vec![binding],
            ..self.new_call()
        };
        self.shapes.insert(Shape::Numeral);
        Expr::Group(vec![Sequence {
            items: vec![Item {
                binding: Some(binding),
                expr,
            }],
            action: Some((Action::Parsed, call)),
        }])
    }

    /// A run of symbols that the macro can make one scan of.
    pub(super) fn scan(&mut self, site: &Site) -> Expr {
        let (shape, run) = match self.rng.u8(..14) {
            10 => (
                Shape::BlankScan,
                Expr::either([' '.into(), '\t'.into()]).under(Unary::Many1),
            ),
            11 | 12 => {
                let mut class = Expr::either(['"', '+', '0', 'X', '_', 'b'].map(Expr::from));
                if self.chance(40) {
                    class = Expr::from(Named::Any).except(class);
                }
                (Shape::ScatteredScan, class.under(Unary::Many1))
            }
            13 if !self.grammar.over_bytes => return self.numeral(site),
            0..5 => {
                let operator = self.pick(&[Unary::Many, Unary::Many1, Unary::Many1]);
                (Shape::ClassScan, self.class().under(operator))
            }
            5..8 => {
                let body = self.plain_or_escape().under(Unary::Many);
                (Shape::EscapeScan, Expr::all(['"'.into(), body, '"'.into()]))
            }
            _ => {
                let end = self.text(&["ab", "*/", "aab", "aé", ";"]);
                let round = Expr::all([end.clone().under(Unary::NotAhead), Named::Any.into()]);
                (
                    Shape::ScanToText,
                    Expr::all([self.mark(), round.under(Unary::Many), end]),
                )
            }
        };
        self.shapes.insert(shape);
        self.as_token(run, site)
    }

    pub(super) fn as_token(&mut self, mut run: Expr, site: &Site) -> Expr {
        if self.chance(70) {
            run = run.under(Unary::Slice);
        }
        if self.skips_at(site) || !self.is_ordered() && self.chance(30) {
            run = run.under(Unary::Token);
        }
        run
    }

    pub(super) fn white_space(&mut self) -> Expr {
        let space = Expr::from(Named::Space);
        let any = Expr::from(Named::Any);
        match self.rng.u8(..10) {
            0..2 => {
                let line = any.except('\n'.into()).under(Unary::Many);
                Expr::either([space, Expr::all([self.pick(&["#", "--"]).into(), line])])
            }
            2..4 => {
                let round = Expr::all([Expr::from("*/").under(Unary::NotAhead), any]);
                let comment = Expr::all(["/*".into(), round.under(Unary::Many), "*/".into()]);
                Expr::either([space, comment])
            }
            4 if !self.has_layout => ' '.into(),
            _ => space,
        }
    }

    pub(super) fn word_classes(&mut self) -> Vec<Terminal> {
        let letters = Terminal::Named(self.pick(&[Named::Lower, Named::Letter]));
        vec![
            letters,
            Terminal::Symbol(self.pick(&['-', '!']), Spelling::Plain),
        ]
    }
}
