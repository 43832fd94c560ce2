//! A fragment of English, in which a sentence can have many readings: `#![ambiguous]`.
//!
//! In "the pilot saw a ship with a telescope", either the ship has the telescope or the pilot
//! looks through it. `sentence().parse_all(..)` gives both.

naur::grammar! {
    #![ambiguous]
    #![skip(space)]

    /// A sentence. Its value shows one reading in labelled brackets.
    #[accept("the pilot saw a ship with a telescope")]
    #[accept("A dog watched the saw.")]
    #[reject("the pilot a ship" at 10)]
    #[self_test]
    pub sentence -> String ::=
        subject:noun_phrase predicate:verb_phrase "."? => phrase("S", &subject, &predicate, &[]);

    noun_phrase -> String ::=
        d:determiner n:noun modifiers:modifier* => phrase("NP", d, n, &modifiers);

    verb_phrase -> String ::=
        v:verb object:noun_phrase modifiers:modifier* => phrase("VP", v, &object, &modifiers);

    modifier -> String ::=
        p:preposition object:noun_phrase => phrase("PP", p, &object, &[]);

    determiner  -> &'i str ::= "the"i | "a"i | "every"i;
    noun        -> &'i str ::= "pilot" | "ship" | "telescope" | "dog" | "hill" | "harbour" | "saw";
    verb        -> &'i str ::= "saw" | "watched" | "followed";
    preposition -> &'i str ::= "with" | "on" | "in" | "near";
}

fn phrase(category: &str, first: &str, second: &str, modifiers: &[String]) -> String {
    let mut parts = vec![category, first, second];
    parts.extend(modifiers.iter().map(String::as_str));
    format!("({})", parts.join(" "))
}
