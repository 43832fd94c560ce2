use std::str::FromStr;

use super::{Entry, Request, Time};
use crate::contender::Parsed;

peg::parser! {
    grammar access<'i>(source: &'i str) for [u8] {
        pub rule log() -> Vec<Entry<'i>> = entry()*

        rule entry() -> Entry<'i>
            = address:address() " " field() " " user:field() " [" time:time() "] \""
              request:request() "\" " status:number() " " size:size() " "
              referrer:quoted() " " agent:quoted() "\n"
            { Entry { address, user, time, request, status, size, referrer, agent } }

        rule address() -> [u8; 4]
            = a:number() "." b:number() "." c:number() "." d:number() { [a, b, c, d] }

        rule time() -> Time<'i>
            = day:number() "/" month:text(<$([b'a'..=b'z' | b'A'..=b'Z']+)>) "/" year:number()
              ":" h:number() ":" m:number() ":" s:number() " " zone:text(<$([b'+' | b'-'] digit()+)>)
            { Time { day, month, year, clock: [h, m, s], zone } }

        rule request() -> Request<'i>
            = method:text(<$([b'A'..=b'Z']+)>) " " path:field()
              " HTTP/" version:text(<$(digit() "." digit())>)
            { Request { method, path, version } }

        rule size() -> Option<u64> = "-" { None } / n:number() { Some(n) }
        rule quoted() -> &'i str = "\"" body:text(<$([^ b'"']*)>) "\"" { body }
        rule field() -> &'i str = text(<$([^ b' ']+)>)
        rule number<T: FromStr>() -> T = n:text(<$(digit()+)>) {? n.parse().or(Err("number")) }
        rule digit() = [b'0'..=b'9']

        rule text(x: rule<&'input [u8]>) -> &'i str
            = a:position!() x() b:position!() { &source[a..b] }
    }
}

pub fn parse(text: &str) -> Parsed<Vec<Entry<'_>>> {
    access::log(text.as_bytes(), text).map_err(|e| e.to_string())
}
