//! Unicode's `XID_Continue` in a quarter of the room that `unicode-ident` takes.
//!
//! Any grammar with a keyword links this, to see that no word character follows. `ident` reads
//! whole words, and uses the larger and faster tables.

/// Where `unicode-ident` is of another version of Unicode, it answers in place of the table.
const VERSION: (u8, u8, u8) = (18, 0, 0);
const ROW: usize = 16;

/// Code points alternate between runs of members and runs of others. A row has three bytes for
/// where its first run starts, doubled, plus 1 if that is of members. Then come the lengths of its
/// runs, padded with zeros. The run after them lasts until the next row.
static TABLE: &[u8] = include_bytes!("xid.bin");

#[cold]
pub fn is_xid_continue(symbol: u32) -> bool {
    if const { !matches!(unicode_ident::UNICODE_VERSION, VERSION) } {
        return char::from_u32(symbol).is_some_and(unicode_ident::is_xid_continue);
    }
    let head = |row: &[u8; ROW]| u32::from_be_bytes([0, row[0], row[1], row[2]]);
    let (rows, _) = TABLE.as_chunks();
    let row = &rows[rows.partition_point(|row| head(row) / 2 <= symbol) - 1];
    let (mut end, mut is_member) = (head(row) / 2, head(row) % 2 == 1);
    for &length in row[3..].iter().take_while(|&&length| length > 0) {
        end += u32::from(length);
        is_member ^= end <= symbol;
    }
    is_member
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    fn is_member(symbol: u32) -> bool {
        char::from_u32(symbol).is_some_and(unicode_ident::is_xid_continue)
    }

    #[test]
    fn agrees_with_unicode_ident_on_every_code_point() {
        assert_eq!(VERSION, unicode_ident::UNICODE_VERSION, "renew the table");
        for symbol in (0..=0x11_0000).chain([u32::MAX]) {
            assert_eq!(is_xid_continue(symbol), is_member(symbol), "{symbol:#x}");
        }
    }

    #[test]
    #[ignore = "writes the table"]
    fn renew_the_table() -> std::io::Result<()> {
        let (mut table, mut last) = (Vec::new(), 0);
        for start in (0..=0x11_0000).filter(|&at| at == 0 || is_member(at) != is_member(at - 1)) {
            match u8::try_from(start - last) {
                Ok(length) if table.len() % ROW != 0 => table.push(length),
                _ => {
                    table.resize(table.len().next_multiple_of(ROW), 0);
                    table.extend(&(2 * start + u32::from(is_member(start))).to_be_bytes()[1..]);
                }
            }
            last = start;
        }
        table.resize(table.len().next_multiple_of(ROW), 0);
        std::fs::write("src/direct/xid.bin", table)
    }
}
