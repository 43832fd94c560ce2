//! The corners of Python's syntax. Where CPython is at hand, it confirms each verdict.

use naur_examples::python::check;

use crate::common::{assert_contains, naur};
use crate::cpython::Referee;

/// One program to a line, with `⏎` for a line end.
const VALID: &str = r#"
(a) = [b, *c] = d.e[f], (g, h), () = yield
*a = *b,
(a): int = *b, c
a[b:c, ::d, *e, f:=g].h **= await i ** -j
del (a), [b, (c.d,)], (), e[f],
match = case = _ = match(x)
match[x]: int
match (x), *y:⏎ case -1 + 2j | 'a' 'b' | a.b | None as c if d: pass⏎ case {1: [_, *_], a.b: (c,), **e,}: pass
match x:⏎ case A(b, c=d,) | () | (*a,) | ((b)): pass⏎ case *a, b: pass
def f(a, b=1, /, c=2, *d: *e, f, g: h=3, **i,) -> j: pass
lambda *, a=1, b: lambda: (yield)
f(a, *b, c=d, *e, **f, g=h,)(x for x in y)(a := b)
class A(b, *c, d=e,): pass
@a := b⏎⏎@c⏎async def f():⏎ async with (a as b, c as (d, e),): pass⏎ async for *a, in b: pass
with (a, b) as c, (d): pass
with (a).b, (yield): pass
try: pass⏎except* A as b: pass⏎else: pass⏎finally: pass
from ....a import (b as c,); from . import *; import a.b as c;
[a async for b in c if d if e for f in g], {a: b for c in d}, {*a, b := c}, {**a, b: c,}
not a < b is not c not in d
1if 0xfor 1.else 1..real + 0_0 + 09j + 09.5
f'{a!r}{b=}{c = !s:{d}x{e:>3}}{{}}{f!=g}{h:=5}{(lambda: 1)}{*i,}{"}"}\N{DEGREE SIGN}\{j}'
rf'\N{a}\x' u'\q' f"""{⏎a⏎}"""
if a:⏎  \⏎b⏎  c
if a:⏎\⏎  b
a = \⏎1 # \⏎⏎   # b⏎   
if a:⏎	if b:⏎	 c⏎	d
"#;

const INVALID: &str = r#"
f() = 1
a + b = 1
a, b += 1
a = b += 1
a.b = c: d
[a]: int
(*a) = 1
(a := b) = 1
a := b
a.b := c
None = 1
del *a
del f()
for f() in a: pass
with a as f(): pass
a.class
a + not b
a < not b
await await a
await -a
a if b
[*a for a in b]
{**a for a in b}
{a := b: c}
{a: b, c}
{a: *b}
a[b := c:d]
a[]
f(a=1, b)
f(**a, *b)
f(a for a in b, c)
f(a.b=1)
f((a)=1)
f(,)
class A(a for a in b): pass
def f(*): pass
def f(*, **a): pass
def f(/): pass
def f(a, /, /): pass
def f(*a, *b): pass
def f(*a=1): pass
def f(**a, b): pass
def f(a=1, /, b): pass
lambda a: int: 1
try: pass
try: pass⏎else: pass
try: pass⏎except A: pass⏎except* B: pass
try: pass⏎except A, B: pass
from a import b,
from a import ()
import a as b.c
match *a:⏎ case b: pass
match a: case b: pass
match a:⏎ case *b: pass
match a:⏎ case b as _: pass
match a:⏎ case _.b: pass
match a:⏎ case 1 + 2: pass
match a:⏎ case {b: c}: pass
match a:⏎ case {**b, 1: c}: pass
match a:⏎ case A(b=c, d): pass
match a:⏎ pass
0777
1_
0or 1
with 1as a: pass
'a' b'b'
'\U00110000'
f'{}'
f'{a b}'
f'{*a}'
f'{a!x}'
f'{a!r }'
f'{lambda: 1}'
f'{"\n"}'
f'{a:{b:{c}}}'
 a
a⏎ b
if a:⏎b
if a:⏎  b⏎ c
if a: b⏎ else: c
if a: if b: c
@a⏎ def f(): pass
if a:⏎	b⏎        c
if a:⏎        b⏎	 c
a = 1 \⏎
a = 1 +⏎2
a;;
a <> b
"#;

#[test]
fn each_corner_gets_its_verdict() {
    let mut referee = Referee::new();
    for (programs, is_valid) in [(VALID, true), (INVALID, false)] {
        for program in programs.lines().skip(1).map(|line| line.replace('⏎', "\n")) {
            if let Some(referee) = &mut referee {
                assert_eq!(
                    referee.error_line(&program).is_none(),
                    is_valid,
                    "CPython on {program}"
                );
            }
            assert_eq!(
                check(&program).is_ok(),
                is_valid,
                "{program}\n{:?}",
                check(&program)
            );
        }
    }
}

#[test]
fn it_has_cpythons_limits() {
    let blocks = |depth| {
        String::from_iter((0..depth).map(|level| " ".repeat(level) + "if a:\n"))
            + &" ".repeat(depth)
            + "b"
    };
    assert!(check(&blocks(20)).is_ok() && check(&blocks(100)).is_err());
    assert!(check(&"1".repeat(4300)).is_ok() && check(&"1".repeat(4301)).is_err());
    assert!(check("'\0'").is_err() && check("# \0").is_err());
}

#[test]
fn the_command_line_gives_a_status_and_a_report() {
    assert_eq!(
        naur(&["python", "-e", "a = [1,\n2]"], "").accepted(),
        "valid\n"
    );
    let report = naur(&["python", "-e", "a = f(1,\n  2\nb = 3\n"], "").failed(1);
    assert_contains(&report, "<text>:3:1");
    assert_contains(&report, "a = f(1,");
}
