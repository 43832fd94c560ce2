use super::{Entry, Request, Time};
use crate::contender::Parsed;

naur::grammar! {
    log -> Vec<Entry<'i>> ::= { entry };

    entry -> Entry<'i> ::=
        address:address " " field " " user:field " [" time:time "] \"" request:request "\" "
        status:short " " size:size " " referrer:quoted " " agent:quoted "\n"
        => Entry { address, user, time, request, status, size, referrer, agent };

    address -> [u8; 4] ::= a:byte "." b:byte "." c:byte "." d:byte => [a, b, c, d];

    time -> Time<'i> ::=
        day:byte "/" month:$letter+ "/" year:short ":" h:byte ":" m:byte ":" s:byte " "
        zone:$(('+' | '-') digit+)
        => Time { day, month, year, clock: [h, m, s], zone };

    request -> Request<'i> ::= method:$upper+ " " path:field " HTTP/" version:$(digit "." digit)
        => Request { method, path, version };

    size   -> Option<u64> ::= "-" => None | n:natural => Some(n);
    quoted -> &'i str     ::= '"' text:${ any - '"' } '"' => text;
    field  -> &'i str     ::= $(any - ' ')+;
    byte   -> u8          ::= n:$digit+ =>? n.parse();
    short  -> u16         ::= n:$digit+ =>? n.parse();
}

pub fn parse(text: &str) -> Parsed<Vec<Entry<'_>>> {
    log().parse(text).map_err(|e| e.to_string())
}
