//! What errors say of one seeded mistake in a real file.

use fastrand::Rng;
use naur::{Error, LineIndex, Span};
use naur_examples::{json, lua::chunk};

use crate::common::{lua_files, note, setting};

naur::grammar! {
    #![input([u8])]
    #![skip(space | "--" (long | { any - newline }))]

    // Of Lua and of JSON.
    lexemes -> Vec<Span> ::= { lexeme span };

    #[token]
    lexeme ::= quoted('"') | quoted('\'') | long | (alphanum | '_')+ | "..." | ".." | "::" | any '=' | any;
    quoted(quote: rule) ::= quote { '\\' any | !quote any } quote;
    long ::= '[' level:$'='* '[' { !closer(level.len()) any } closer(level.len());
    closer(level: usize) ::= ']' repeat('=', level) ']';
}

/// Each closer, with the openers that deleting it may leave open: its own and those round it of its kind.
fn closers(source: &[u8]) -> Vec<(Span, Vec<usize>)> {
    let (mut open, mut found) = (Vec::<(usize, &[u8])>::new(), Vec::new());
    for span in lexemes().parse(source).unwrap() {
        match &source[span] {
            b"(" => open.push((span.start, b")")),
            b"[" => open.push((span.start, b"]")),
            b"{" => open.push((span.start, b"}")),
            b"function" | b"if" | b"do" => open.push((span.start, b"end")),
            text @ (b")" | b"]" | b"}" | b"end") => {
                let alike = open.iter().filter(|it| it.1 == text);
                found.push((span, alike.map(|it| it.0).collect()));
                open.pop();
            }
            [b'"' | b'\'', ..] => found.push((Span::new(span.end - 1, span.end), vec![span.start])),
            _ => {}
        }
    }
    found
}

/// How many deletions are rejected, and how many of those errors point at an opener.
fn deletions(
    source: &[u8],
    tries: usize,
    rng: &mut Rng,
    parse: fn(&[u8]) -> Option<Error>,
) -> [usize; 2] {
    let (closers, lines, mut tally) = (closers(source), LineIndex::new(source), [0, 0]);
    for _ in 0..tries.min(closers.len()) {
        let (closer, openers) = &closers[rng.usize(..closers.len())];
        let mutant = [&source[..closer.start], &source[closer.end..]].concat();
        if let Some(error) = parse(&mutant) {
            let own = LineIndex::new(&mutant);
            let mut named = error
                .notes()
                .iter()
                .map(|it| own.line_column(it.span().start).0)
                .chain([error.line()]);
            tally[0] += 1;
            tally[1] += usize::from(
                named.any(|line| openers.iter().any(|&at| lines.line_column(at).0 == line)),
            );
        }
    }
    tally
}

#[track_caller]
fn assert_share(what: &str, tallies: impl Iterator<Item = [usize; 2]>, percent: usize) {
    let [all, good] = tallies.fold([0, 0], |sum, next| [sum[0] + next[0], sum[1] + next[1]]);
    note(&format!("{what}: {good} of {all}"));
    assert!(all >= 100 && good * 100 >= all * percent);
}

/// The smaller ones, for the sake of time.
fn lua_sources() -> Option<Vec<Vec<u8>>> {
    let sources = lua_files(&setting("NAUR_LUA_FILES")?)
        .into_iter()
        .map(|file| file.1);
    Some(
        sources
            .filter(|it| it.len() < 12_000 && it.starts_with(b"-") | it.starts_with(b"l"))
            .collect(),
    )
}

#[test]
fn a_deleted_closer_in_lua_is_traced_to_an_opener() {
    let (Some(sources), mut rng) = (lua_sources(), Rng::with_seed(1)) else {
        return;
    };
    let tallies = sources
        .iter()
        .map(|source| deletions(source, 10, &mut rng, |it| chunk().parse(it).err()));
    assert_share("deleted closers traced in Lua", tallies, 95);
}

#[test]
fn a_deleted_closer_in_json_is_traced_to_an_opener() {
    let (Some(data), mut rng) = (setting("NAUR_DATA"), Rng::with_seed(1)) else {
        return;
    };
    let tallies = ["citm_catalog", "twitter"].into_iter().map(|name| {
        let source = std::fs::read(format!("{data}/json-speed/{name}.json")).unwrap();
        deletions(&source, 50, &mut rng, |it| {
            json::value().parse(str::from_utf8(it).unwrap()).err()
        })
    });
    assert_share("deleted closers traced in JSON", tallies, 95);
}

#[test]
fn one_mistake_in_lua_gives_one_error() {
    let (Some(sources), mut rng) = (lua_sources(), Rng::with_seed(2)) else {
        return;
    };
    for (what, deletes, inserts) in [
        ("deleted", true, false),
        ("inserted", false, true),
        ("replaced", true, true),
    ] {
        let tallies = sources
            .iter()
            .flat_map(|source| [&source[..]; 8])
            .map(|source| {
                let spans = lexemes().parse(source).unwrap();
                let [Some(&at), Some(&other)] = [(); 2].map(|()| rng.choice(&spans)) else {
                    return [0, 0];
                };
                let (new, rest) = (
                    if inserts { &source[other] } else { &[] },
                    if deletes { at.end } else { at.start },
                );
                let (before, after) = (&source[..at.start], &source[rest..]);
                let gap = |neighbour: Option<&u8>| {
                    &b" "[..usize::from(neighbour.is_some_and(u8::is_ascii_graphic))]
                };
                let mutant = [before, gap(before.last()), new, gap(after.first()), after].concat();
                let (_, errors) = chunk().parse_recovering(&mutant[..]);
                [errors.len().min(1), usize::from(errors.len() == 1)]
            });
        assert_share(
            &format!("single errors for a token {what} in Lua"),
            tallies,
            90,
        );
    }
}
