"""Time awkward documents at two sizes, one four times the other. A ratio near 4 is linear.

python -m benchmarks.scaling
"""

import gc
import time

import tbl_lsp
from benchmarks.common import show

SMALL, LARGE = 100_000, 400_000
AWKWARD = {
    "one line": ("plaintext", "", "She walk to a old inn, number {n}. "),
    "one endless sentence": ("plaintext", "", "the dog of the house and "),
    "one endless sentence of mistakes": ("plaintext", "", "a egg the the "),
    "one word": ("plaintext", "", "a"),
    "one dotted word": ("plaintext", "", "a.b-1@'"),
    "digits": ("plaintext", "", "1,"),
    "spaces": ("markdown", "a", " "),
    "nested quotes": ("markdown", "", "> "),
    "nested brackets": ("markdown", "", "[*a "),
    "an open fence": ("markdown", "```\n", "text {n}\n\n"),
    "open templates": ("mdx", "", "<A b={{ "),
    "many directives": ("markdown", "", "Eat a egg. <!-- tbl-lsp: ignore --> "),
    "open literals": ("rst", "", "``a `b :c:`"),
    "nested lists": ("rst", "", "- "),
    "nested groups": ("latex", "", "\\emph{{a \\footnote{{"),
    "open math and options": ("latex", "", "\\( \\x[ $ "),
    "nested tags": ("html", "", "<div><b>a "),
    "open tags": ("html", "", "<a b <!-- &#"),
    "open directives": ("markdown", "", "```{{note}}\n:::{{tip}}\n\n!!! a\n"),
    "open shortcodes": ("markdown", "", "{{{{< highlight >}}}} a\n\n"),
    "front matter": ("markdown", "---\n", "title: 'a\n"),
    "many typos": ("plaintext", "", "We recieve the item{n} from a vendr (see it.\n\n"),
    "one block of open marks": ("plaintext", "", "It is (a “thing [of it. "),
    "nested content": ("typst", "", "#f(a: [b #g[ "),
    "open calls": ("typst", "", "#link(a $ `` /* "),
    "open macros": ("asciidoc", "", "footnote:[a link:b[ `c +d <<e "),
    "one table row": ("asciidoc", "|===\n", "|a b "),
    "open emphasis": ("org", "", "*a /b =c [[d [fn::e "),
    "many cells": ("jupyter", '{"cells": [', '{{"cell_type": "markdown", "source": ["A {n}."]}},'),
    "open documents": ("sh", "", "cat <<E{n}x\n"),
    "nested code": ("python", "# a egg\n", "(["),
    "one long comment": ("c", "/* ", "if a ( = "),
    "open comments": ("javascript", "", "/* "),
    "broken code": ("typescript", "", "a <b {{ ; // c\n"),
}


def seconds(language, opening, unit, size):
    text = opening + "".join(unit.format(n=n) for n in range(size // len(unit.format(n=1000))))
    gc.collect()
    started = time.perf_counter()
    tbl_lsp.check(text, language=language)
    return time.perf_counter() - started


def main():
    gc.disable()
    tbl_lsp.check("This loads a model.")
    for name, case in AWKWARD.items():
        small, large = seconds(*case, SMALL), seconds(*case, LARGE)
        show(f"{case[0]}: {name}", f"{large:5.2f} s for 400 kB, ratio {large / small:.1f}")


if __name__ == "__main__":
    main()
