//! Words for the rivals, which have no notion of a keyword.

const LONGEST_KEYWORD: usize = "distinct".len();

pub fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub fn continues_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether `input` starts with the whole of `keyword`, which is in lower case.
#[inline]
pub fn starts_with_keyword(input: &[u8], keyword: &str) -> bool {
    let Some((word, rest)) = input.split_at_checked(keyword.len()) else {
        return false;
    };
    word.iter().zip(keyword.bytes()).all(|(a, b)| a | 0x20 == b)
        && !rest.first().is_some_and(|&byte| continues_word(byte))
}

/// A `match` on bytes compiles to a trie.
#[rustfmt::skip]
pub fn is_reserved(word: &str) -> bool {
    let mut buffer = [0; LONGEST_KEYWORD];
    let Some(lower) = buffer.get_mut(..word.len()) else {
        return false;
    };
    for (to, from) in lower.iter_mut().zip(word.bytes()) {
        *to = from.to_ascii_lowercase();
    }
    matches!(
        &*lower,
        b"and" | b"as" | b"asc" | b"between" | b"by" | b"delete" | b"desc" | b"distinct"
            | b"exists" | b"false" | b"from" | b"group" | b"having" | b"in" | b"inner" | b"insert"
            | b"into" | b"is" | b"join" | b"left" | b"like" | b"limit" | b"not" | b"null" | b"on"
            | b"or" | b"order" | b"outer" | b"right" | b"select" | b"set" | b"true" | b"update"
            | b"values" | b"where"
    )
}
