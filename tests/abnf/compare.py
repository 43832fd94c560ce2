"""Holds naur's verdicts on the published grammars against those of Python's `abnf` package.

    pip install abnf
    cargo run --release -p naur-abnf 10000 | python3 tests/abnf/compare.py
"""

import collections
import functools
import os
import sys
import textwrap

import abnf


@functools.cache
def grammar(file):
    with open(f"{os.environ['NAUR_DATA']}/abnf/{file}.abnf") as source:
        lines = [line for line in source.read().splitlines() if line.split(";")[0].strip()]
    rules = type(file, (abnf.Rule,), {})
    rules.load_grammar(textwrap.dedent("\n".join(lines)) + "\n")
    return rules


def accepts(file, rule, text):
    try:
        grammar(file)(rule).parse_all(text)
    except abnf.ParseError:
        return False
    return True


tally = collections.Counter()
for line in sys.stdin:
    file, rule, verdict, digits = line.strip().split(",")
    text = bytes.fromhex(digits).decode()
    agrees = accepts(file, rule, text) == (verdict == "true")
    tally[file, rule, verdict if agrees else "DIFFERENT"] += 1
    if not agrees:
        print(file, rule, verdict, repr(text))
for key, count in sorted(tally.items()):
    print(*key, count)
sys.exit(not tally or any(key[2] == "DIFFERENT" for key in tally))
