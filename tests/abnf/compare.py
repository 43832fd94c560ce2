"""Holds naur's verdicts on the published grammars against those of Python's `abnf` package.

    pip install abnf
    export NAUR_DATA=..  # the folder that holds abnf/
    cargo run --release -p naur-abnf 10000 | python3 tests/abnf/compare.py
"""

import collections
import functools
import os
import re
import sys
import textwrap

import abnf

CORE_RULES = "ALPHA|BIT|CHAR|CR|CRLF|CTL|DIGIT|DQUOTE|HEXDIG|HTAB|LF|LWSP|OCTET|SP|VCHAR|WSP"


@functools.cache
def grammar(file):
    with open(f"{os.environ['NAUR_DATA']}/abnf/{file}.abnf") as source:
        lines = [line for line in source.read().splitlines() if line.split(";")[0].strip()]
    text = textwrap.dedent("\n".join(lines)) + "\n"
    # The package lets no grammar define a core rule, so those that do get other names.
    for name in re.findall(rf"^({CORE_RULES})\s*=", text, re.I | re.M):
        text = re.sub(rf'(?<![\w"%.-]){name}(?![\w"-])', f"own-{name}", text, flags=re.I)
    rules = type(file, (abnf.Rule,), {})
    rules.load_grammar(text)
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
