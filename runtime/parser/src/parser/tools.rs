//! What a rule offers beside parsing. None of it is in a binary that does not call it.

use alloc::{string::String, vec::Vec};
use core::fmt;
use core::iter::FusedIterator;

use super::passes::{Failed, logging_cursor};
use super::{Goal, Parse, Parser};
use crate::{Error, Trace, Tree};
use naur_core::cursor::Cursor;
use naur_core::cursor::mode::Observing;
use naur_core::cursor::observer::{Detail, Observer};
use naur_core::cursor::run::UNWATCHED;
use naur_core::input::Input;
use naur_tools::describe::{Generator, NoSentence};
use naur_tools::syntax_tree::lossless;

/// A rule of a grammar, as opposed to a hand-written parser.
///
/// Use it as a bound only: implementing it is for `grammar!`.
#[diagnostic::on_unimplemented(
    message = "this needs a rule of a `grammar!`, not a hand-written parser"
)]
pub trait Described {
    /// An input that the rule owns: `String`, or `Vec<u8>` over bytes.
    type Sentence;
    #[doc(hidden)]
    const DESCRIPTION: &'static str;
    #[doc(hidden)]
    const RULE: usize;
}

impl<P: Described> Described for Parser<P> {
    type Sentence = P::Sentence;
    const DESCRIPTION: &'static str = P::DESCRIPTION;
    const RULE: usize = P::RULE;
}

/// The methods that need only a rule's description.
macro_rules! drawings {
    ($name:ident<$($other:ident),*; $inner:ident>) => {
        impl<$($other,)* $inner: Described> $name<$($other,)* $inner> {
            /// This rule and all that it reaches, as EBNF.
            ///
            /// ```
            /// naur::grammar! {
            ///     pair -> (u8, u8) ::= bit "," bit;
            ///     bit -> u8 ::= "0" => 0 | "1" => 1;
            /// }
            ///
            /// let productions = [r#"pair ::= bit "," bit;"#, r#"bit ::= "0" | "1";"#];
            /// assert!(pair().ebnf().lines().eq(productions));
            /// ```
            #[must_use]
            pub fn ebnf(&self) -> alloc::string::String {
                naur_tools::describe::ebnf($inner::DESCRIPTION, $inner::RULE)
            }

            /// This rule and all that it reaches, as a railroad diagram in SVG.
            ///
            /// ```
            /// naur::grammar! { list ::= "[" sep_by(digit, ",") "]"; }
            ///
            /// let svg = list().railroad();
            /// assert!(svg.starts_with("<svg") && svg.contains("list"));
            /// ```
            #[cfg(feature = "railroad")]
            #[must_use]
            pub fn railroad(&self) -> alloc::string::String {
                naur_tools::describe::railroad($inner::DESCRIPTION, $inner::RULE)
            }
        }
    };
}

pub(super) use drawings;

drawings!(Parser<; P>);

/// What a run did, and how it ended.
pub(super) struct Observed<I: Input> {
    pub observer: Observer,
    pub source: Option<I::Source>,
    pub outcome: Result<(), Error>,
}

impl<P: Described> Parser<P> {
    pub(super) fn observe<I: Input>(&self, input: I, detail: Detail) -> Observed<I>
    where
        P: Parse<I>,
    {
        // Where failures are logged, no alternative is passed over by its first byte.
        let watch = if detail.is_tree() { UNWATCHED } else { 0 };
        let mut cursor: Cursor<I, _> =
            logging_cursor(input, 0, watch, self.limits, Observing::default());
        cursor.run.notes().observer.detail = detail;
        let is_match = self.inner.run_to(&mut cursor, Goal::Whole).is_some();
        let observer = core::mem::take(&mut cursor.run.notes().observer);
        let source = cursor.lens.source(input);
        let outcome = match is_match {
            true => Ok(()),
            false if watch == 0 => Err(cursor.failure().1),
            false => Err(Failed::of(cursor).explain(&self.inner, 0, Goal::Whole)),
        };
        Observed {
            observer,
            source,
            outcome,
        }
    }

    /// Parses the whole input into a tree of the rules that matched. A `#[token]` rule is a leaf.
    ///
    /// ```
    /// naur::grammar! {
    ///     pair ::= key "=" key;
    ///     key ::= letter+;
    /// }
    ///
    /// let tree = pair().tree("a=bc")?;
    /// assert_eq!(tree.root().children().map(|key| key.text()).collect::<Vec<_>>(), ["a", "bc"]);
    /// # Ok::<(), naur::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn tree<'i, I: Input<Source = &'i [u8]>>(&self, input: I) -> Result<Tree<'i>, Error>
    where
        P: Parse<I>,
    {
        let seen = self.observe(input, Detail::Tree);
        seen.outcome?;
        Ok(Tree::new(seen.observer.visits, seen.source))
    }

    /// Parses the whole input into a tree that loses nothing: its leaves, in order, spell the input.
    ///
    /// Beside the rules, it has a node for each token, literal and piece of skipped text, and for
    /// each operator that a `precedence`, `fold` or chain applies. [`Node::kind`](crate::Node::kind)
    /// tells them apart.
    ///
    /// ```
    /// naur::grammar! {
    ///     #![skip(space | comment)]
    ///     sum -> u64 ::= fold(a:natural, "+" b:natural => a + b);
    ///     comment ::= "#" { any - newline };
    /// }
    ///
    /// assert!(sum().syntax_tree("1 +2# three")?.to_string().lines().eq([
    ///     r##"sum 0..11"##,
    ///     r##"  <operation> 0..4"##,
    ///     r##"    <token> 0..1 "1""##,
    ///     r##"    <skipped> 1..2 " ""##,
    ///     r##"    <literal> 2..3 "+""##,
    ///     r##"    <token> 3..4 "2""##,
    ///     r##"  comment 4..11 "# three""##,
    /// ]));
    /// # Ok::<(), naur::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn syntax_tree<'i, I: Input<Source = &'i [u8]>>(&self, input: I) -> Result<Tree<'i>, Error>
    where
        P: Parse<I>,
    {
        let seen = self.observe(input, Detail::Syntax);
        seen.outcome?;
        let length = seen.source.map_or(input.length(), <[u8]>::len);
        Ok(Tree::new(
            lossless(&seen.observer.visits, seen.source, length),
            seen.source,
        ))
    }

    /// Parses the whole input, and logs each rule that is tried, where, and with what outcome.
    ///
    /// ```
    /// naur::grammar! { pair ::= letter digit; }
    ///
    /// let trace = pair().trace("ab");
    /// assert_eq!(trace.to_string().lines().next(), Some("pair at 1:1 failed"));
    /// assert_eq!(trace.error().map(naur::Error::column), Some(2));
    /// ```
    pub fn trace<I: Input>(&self, input: I) -> Trace
    where
        P: Parse<I>,
    {
        let seen = self.observe(input, Detail::Trace);
        let source = seen.source.as_ref().map(AsRef::as_ref);
        Trace::new(seen.observer.visits, source, seen.outcome)
    }

    /// An endless supply of inputs that this rule accepts. The same seed gives the same ones.
    ///
    /// ```
    /// naur::grammar! { list ::= "[" sep_by(digit | list, ",") "]"; }
    ///
    /// for sentence in list().sentences(7).take(20) {
    ///     assert!(sentence.starts_with('[') && list().parse(sentence.as_str()).is_ok());
    /// }
    /// ```
    pub fn sentences(self, seed: u64) -> Sentences<P>
    where
        P::Sentence: Sentence<P>,
    {
        Sentences {
            generator: Generator::new(P::DESCRIPTION, P::RULE, seed),
            parser: self,
        }
    }
}

/// An owned input that `P` can parse.
#[diagnostic::on_unimplemented(
    message = "sentences can be generated only for rules over text or bytes"
)]
pub trait Sentence<P>: Sized {
    fn is_accepted(parser: &Parser<P>, bytes: &[u8]) -> bool;
    fn from_accepted(bytes: Vec<u8>) -> Self;
}

impl<P: for<'i> Parse<&'i str>> Sentence<P> for String {
    fn is_accepted(parser: &Parser<P>, bytes: &[u8]) -> bool {
        str::from_utf8(bytes).is_ok_and(|text| parser.parse(text).is_ok())
    }

    fn from_accepted(bytes: Vec<u8>) -> Self {
        Self::from_utf8_lossy(&bytes).into_owned()
    }
}

impl<P: for<'i> Parse<&'i [u8]>> Sentence<P> for Vec<u8> {
    fn is_accepted(parser: &Parser<P>, bytes: &[u8]) -> bool {
        parser.parse(bytes).is_ok()
    }

    fn from_accepted(bytes: Vec<u8>) -> Self {
        bytes
    }
}

/// The iterator of [`Parser::sentences`].
///
/// `next` panics with the reason where no sentence can be found; [`try_next`](Self::try_next) returns it.
#[must_use = "iterators are lazy"]
pub struct Sentences<P> {
    parser: Parser<P>,
    generator: Generator,
}

impl<P: Described<Sentence: Sentence<P>>> Sentences<P> {
    /// The next sentence.
    ///
    /// # Errors
    /// If none can be derived, or the rule turns down all that are.
    pub fn try_next(&mut self) -> Result<P::Sentence, NoSentence> {
        let bytes = self
            .generator
            .next(&mut |bytes| P::Sentence::is_accepted(&self.parser, bytes))?;
        Ok(P::Sentence::from_accepted(bytes))
    }
}

impl<P: Described<Sentence: Sentence<P>>> Iterator for Sentences<P> {
    type Item = P::Sentence;

    fn next(&mut self) -> Option<P::Sentence> {
        Some(self.try_next().unwrap_or_else(|reason| panic!("{reason}")))
    }
}

impl<P: Described<Sentence: Sentence<P>>> FusedIterator for Sentences<P> {}

impl<P> fmt::Debug for Sentences<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").finish_non_exhaustive()
    }
}
