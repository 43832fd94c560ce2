//! Terminals, tokens and skipping.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::log::Expected;
use super::{Cursor, Looking, Match, Matches, Mode, Run, Scope, Stop, UNSETTLED};
use crate::actions::Node;
use crate::grammar::{Expr, Unary};
use crate::outcome::Failure;
use crate::terminal::{Named, Terminal, byte};

impl<'g> Run<'g> {
    /// The symbol here, and the position after it. All reading of the input goes through this.
    pub(super) fn symbol(&self, position: usize) -> Option<(char, usize)> {
        if position == self.input.len() {
            self.looked_at_end.set(true);
        }
        let rest = &self.input[position..self.mode.end];
        let first = *rest.first()?;
        if self.grammar.over_bytes || first.is_ascii() {
            return Some((first.into(), position + 1));
        }
        let after = position + first.leading_ones() as usize;
        Some((self.text(position, after).chars().next()?, after))
    }

    fn text(&self, start: usize, end: usize) -> &'g str {
        std::str::from_utf8(&self.input[start..end]).expect("text is UTF-8")
    }

    pub(super) fn slice(&self, start: usize, end: usize) -> Node {
        if self.grammar.over_bytes {
            Node::of(&self.input[start..end])
        } else {
            Node::of(self.text(start, end))
        }
    }

    fn one(&self, position: usize, fits: impl Fn(char) -> bool) -> Option<usize> {
        let (symbol, after) = self.symbol(position)?;
        fits(symbol).then_some(after)
    }

    fn run_of(&self, mut position: usize, fits: impl Fn(char) -> bool) -> usize {
        while let Some(after) = self.one(position, &fits) {
            position = after;
        }
        position
    }

    fn is_word(&self, symbol: char) -> bool {
        match &self.grammar.word {
            Some(classes) => classes
                .iter()
                .any(|class| class.contains(symbol) == Some(true)),
            None => self.continues_ident(symbol),
        }
    }

    fn continues_ident(&self, symbol: char) -> bool {
        is_xid_continue(symbol) && (symbol.is_ascii() || !self.grammar.over_bytes)
    }

    /// Where a string literal ends, if it matches here.
    fn literal(&self, literal: &Terminal, start: usize) -> Option<usize> {
        let (text, is_caseless) = match literal {
            Terminal::Text(text, _) | Terminal::Soft(text) => (text, false),
            Terminal::Caseless(text) => (text, true),
            _ => return None,
        };
        let end = text.chars().try_fold(start, |position, wanted| {
            self.one(position, |symbol| {
                symbol == wanted || is_caseless && symbol.eq_ignore_ascii_case(&wanted)
            })
        })?;
        let splits_word = (self.is_skipping() || matches!(literal, Terminal::Soft(_)))
            && text.ends_with(|last| self.is_word(last))
            && self.one(end, |next| self.is_word(next)).is_some();
        (!splits_word && !self.is_outdone(text, start)).then_some(end)
    }

    /// Whether `#![longest_match]` has a literal give way to another.
    fn is_outdone(&self, text: &str, start: usize) -> bool {
        let is_rival = |other: &&str| {
            other.len() > text.len()
                && other.starts_with(text)
                && !other.contains(|symbol| self.is_word(symbol))
        };
        let stands = |other: &str| {
            other
                .chars()
                .try_fold(start, |at, wanted| self.one(at, |symbol| symbol == wanted))
                .is_some()
        };
        self.grammar.longest_match
            && !self.mode.in_token
            && self
                .grammar
                .spelled_tokens()
                .into_iter()
                .filter(is_rival)
                .any(stands)
    }

    /// Where a terminal ends, if it matches here.
    fn read(&self, terminal: &Terminal, start: usize) -> Option<usize> {
        let after = |position, wanted| self.one(position, |symbol| symbol == wanted);
        let digits = |from| {
            let end = self.run_of(from, |symbol| symbol.is_ascii_digit());
            (end > from).then_some(end)
        };
        match terminal {
            Terminal::Text(..) | Terminal::Caseless(_) | Terminal::Soft(_) => {
                self.literal(terminal, start)
            }
            Terminal::Named(Named::Newline) => {
                let after_return = after(start, '\r');
                after(after_return.unwrap_or(start), '\n').or(after_return)
            }
            Terminal::Named(Named::Ident) => {
                let starts =
                    |first| first == '_' || is_xid_start(first) && self.continues_ident(first);
                let second = self.one(start, starts)?;
                Some(self.run_of(second, |symbol| self.continues_ident(symbol)))
            }
            Terminal::Named(Named::Natural) => digits(start),
            Terminal::Named(Named::Integer) => digits(after(start, '-').unwrap_or(start)),
            Terminal::Named(Named::Float) => {
                let whole = digits(after(start, '-').unwrap_or(start))?;
                let end = after(whole, '.').and_then(digits).unwrap_or(whole);
                let exponent = self.one(end, |symbol| "eE".contains(symbol));
                let signed = |at| self.one(at, |symbol| "+-".contains(symbol)).unwrap_or(at);
                exponent.map(signed).and_then(digits).or(Some(end))
            }
            Terminal::Named(Named::Keyword) => {
                let end = self.run_of(start, |symbol| self.is_word(symbol));
                let mut keywords = self.grammar.keywords().into_iter();
                keywords
                    .any(|keyword| self.literal(keyword, start) == Some(end))
                    .then_some(end)
            }
            _ => self.one(start, |symbol| terminal.contains(symbol) == Some(true)),
        }
    }

    /// `None` if a number overflows.
    fn value(&self, terminal: &Terminal, start: usize, end: usize) -> Option<Node> {
        Some(match terminal {
            Terminal::Named(Named::Natural) => Node::of(self.text(start, end).parse::<u64>().ok()?),
            Terminal::Named(Named::Integer) => Node::of(self.text(start, end).parse::<i64>().ok()?),
            Terminal::Named(Named::Float) => Node::of(self.text(start, end).parse::<f64>().ok()?),
            Terminal::Text(..) | Terminal::Caseless(_) | Terminal::Soft(_) => {
                self.slice(start, end)
            }
            _ if !terminal.is_one_symbol() => self.slice(start, end),
            _ if self.grammar.over_bytes => Node::of(byte(self.symbol(start)?.0)),
            _ => Node::of(self.symbol(start)?.0),
        })
    }

    pub(super) fn terminal(&mut self, terminal: &'g Terminal, at: &Cursor) -> Matches {
        if self.is_misplaced(at.position)? {
            return Ok(self.fail(at, Expected::Indentation));
        }
        let Some(end) = self.read(terminal, at.position) else {
            return Ok(self.fail(at, Expected::Terminal(terminal)));
        };
        let value = match (self.value(terminal, at.position, end), self.mode.looking) {
            (Some(value), _) => value,
            (None, Looking::AtDigits) => Node::of(()),
            (None, Looking::No) if !self.grammar.ambiguous => {
                return Err(Stop::Custom(Box::new(Failure {
                    start: Some(at.position),
                    end: Some(end),
                    ..Failure::custom()
                })));
            }
            (None, _) => return Err(UNSETTLED),
        };
        let cursor = Cursor {
            position: self.skip(end)?,
            token_end: end,
            state: at.state.clone(),
        };
        Ok(vec![Match { value, cursor }])
    }

    pub(super) fn eof(&mut self, at: &Cursor) -> Matches {
        if self.is_misplaced(at.position)? {
            return Err(UNSETTLED);
        }
        Ok(match self.symbol(at.position) {
            None => at.nothing(),
            Some(_) => self.fail(at, Expected::End),
        })
    }

    pub(super) fn token(
        &mut self,
        at: &Cursor,
        body: impl FnOnce(&mut Self) -> Matches,
    ) -> Matches {
        let is_misplaced = self.is_misplaced(at.position)?;
        let mark = self.log.mark();
        let matches = self.in_mode(|mode| mode.in_token = true, body);
        if is_misplaced {
            // Whether a token that is empty, or that ends the parse, is held to the margin is open.
            let is_empty = |found: &Match| found.cursor.position == at.position;
            if matches.map_or(true, |matches| matches.iter().any(is_empty)) {
                return Err(UNSETTLED);
            }
            self.log.drop_since(mark);
            return Ok(self.fail(at, Expected::Indentation));
        }
        let mut matches = matches?;
        matches.truncate(1);
        for Match { cursor, .. } in &mut matches {
            self.log.settle_since(mark, cursor.position);
            cursor.position = self.skip(cursor.position)?;
        }
        Ok(matches)
    }

    fn piece(&self) -> Option<&'g Expr> {
        let own = self.mode.piece.map(|piece| &self.grammar.pieces[piece]);
        own.or(self.grammar.skip.as_ref())
            .filter(|_| !self.mode.in_token)
    }

    fn is_skipping(&self) -> bool {
        self.piece().is_some()
    }

    pub(super) fn skipping(
        &mut self,
        piece: usize,
        inner: &'g Expr,
        at: &Cursor,
        scope: &Scope<'g>,
    ) -> Matches {
        let is_first = !self.is_skipping();
        let enter = |mode: &mut Mode| {
            if mode.in_token {
                mode.margins.clear();
            }
            (mode.in_token, mode.piece) = (false, Some(piece));
        };
        let mut matches = self.in_mode(enter, |run| {
            let position = run.skip(at.position)?;
            if is_first {
                run.mode.sure_lead = Some(position);
            }
            run.expr(
                inner,
                &Cursor {
                    position,
                    ..at.clone()
                },
                scope,
            )
        })?;
        for Match { cursor, .. } in &mut matches {
            cursor.position = self.skip(cursor.position)?;
            // To what skips nothing, all of that text is part of the match.
            if is_first {
                cursor.token_end = cursor.position;
            }
        }
        Ok(matches)
    }

    /// Where the slice of an expression starts.
    pub(super) fn first_token(&mut self, expr: &Expr, at: &Cursor) -> Result<usize, Stop> {
        match expr {
            Expr::Unary(Unary::Skipping(piece), _) if self.is_skipping() => self.in_mode(
                |mode| mode.piece = Some(*piece),
                |run| run.skip(at.position),
            ),
            _ => Ok(at.position),
        }
    }

    pub(super) fn skip_at_start(&mut self) -> Result<usize, Stop> {
        let after_mark = self.one(0, |symbol| symbol == '\u{feff}' && self.is_skipping());
        self.skip(after_mark.unwrap_or(0))
    }

    pub(super) fn skip(&mut self, position: usize) -> Result<usize, Stop> {
        let Some(piece) = self.piece() else {
            return Ok(position);
        };
        let mut at = Cursor {
            position,
            ..Cursor::default()
        };
        loop {
            let piece =
                |run: &mut Self| run.unlogged(|run| run.expr(piece, &at, &Scope::default()));
            match self
                .in_mode(|mode| mode.in_token = true, piece)?
                .into_iter()
                .next()
            {
                Some(skipped) => at = skipped.cursor,
                None => return Ok(at.position),
            }
        }
    }
}
