//! The macro's checks choose among the random grammars, and must not starve the test of anything.

use naur_oracle::generate::{Sample, Shape, sample};
use naur_oracle::print::Source;

use crate::expanded::{CASES, WANTED};

const LEAST_USES: usize = 2;

/// A piece of text for each feature of the notation.
const FEATURES: &str = r#"#![skip( #![word( #![input([u8])] #![state( #![ambiguous] #[token] #[label( #[memo]
    (v0: (v0) (p: rule<Node> "" "i b" b' ..= λ match( if( "? )+ )* $ slice( &" !"
    mut b): node( logged( maybe( checked( any eof fail digit hex_digit lower upper letter alphanum
    space newline ident natural integer float within( keyword token( repeat( count( sep_by( sep_by1( sep_end_by(
    collect( fold( chainl1( chainr1( precedence( left: right: none: prefix: postfix: :span cut
    error( recover( offside( aligned( flush( free( first( peek( take( 0x
    #![longest_match] skipping( $skipping( soft( margin"#;

const SHAPES: [Shape; 17] = [
    Shape::MergedClass,
    Shape::ClassScan,
    Shape::EscapeScan,
    Shape::BlankScan,
    Shape::ScatteredScan,
    Shape::Numeral,
    Shape::ScanToText,
    Shape::ScanThroughRule,
    Shape::SharedStart,
    Shape::LastCall,
    Shape::LastCallInGroup,
    Shape::LastCallInOption,
    Shape::LastCallThroughRule,
    Shape::SeveralLastCalls,
    Shape::RivalOperators,
    Shape::Rereading,
    Shape::NestedList,
];

fn samples() -> impl Iterator<Item = Sample> {
    CASES.iter().map(|case| sample(case.family, case.seed))
}

#[test]
fn enough_grammars_pass_the_checks() {
    assert_eq!(CASES.len(), WANTED);
}

#[test]
fn every_feature_occurs() {
    let sources: Vec<_> = samples()
        .map(|sample| Source::of(&sample.grammar).text)
        .collect();
    let uses = |feature: &str| {
        sources
            .iter()
            .filter(|source| source.contains(feature))
            .count()
    };
    let rare: Vec<_> = FEATURES
        .split_whitespace()
        .filter(|feature| uses(feature) < LEAST_USES)
        .collect();
    assert!(rare.is_empty(), "too rare: {rare:?}");
}

#[test]
fn every_rewrite_has_grammars_aimed_at_it() {
    let shapes: Vec<_> = samples().flat_map(|sample| sample.shapes).collect();
    for shape in SHAPES {
        let uses = shapes.iter().filter(|used| **used == shape).count();
        assert!(uses >= LEAST_USES, "{shape:?} occurs {uses} times");
    }
}
