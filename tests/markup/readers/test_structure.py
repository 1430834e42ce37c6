"""Applying every fix leaves a document's structure and code as another parser sees them."""

import json
import re
from functools import partial

import nbformat
import pypandoc
import pytest
import typst
from docutils import nodes
from docutils.core import publish_doctree
from pyromark import events

from tests.support import analyse, fixed, write

WRONG, RIGHT = "We dont eat a *egg* in the the inn.", "We don't eat an *egg* in the inn."


def with_every_fix(text, language):
    for hint in reversed(analyse(text, language).findings()):
        text = fixed(text, hint) if hint.replacements else text
    return text


def rst_shape(text):
    tree = publish_doctree(text, settings_overrides={"report_level": 5})
    kept = nodes.literal | nodes.literal_block | nodes.title | nodes.system_message
    return [
        (n.tagname, n.astext() if isinstance(n, kept) else "") for n in tree.findall(nodes.Element)
    ]


def markdown_shape(text):
    shape, in_code = [], False
    for event in events(text):
        in_code = "CodeBlock" in str(event) if "Start" in event or "End" in event else in_code
        shape += [event] if in_code or "Text" not in event else []
    return shape


def typst_shape(text):
    """Its compiler fails on broken markup."""
    selectors = "raw heading strong emph link footnote list math.equation figure".split()
    found = [typst.query(text.encode(), selector) for selector in selectors]
    return [found[0], *(len(json.loads(elements)) for elements in found)]


def pandoc_shape(format, text):
    """Its whole tree, without the words of the prose."""

    def without_words(node):
        is_word = node.get("t") in ("Str", "Space", "SoftBreak")
        inside = node.get("c")
        if node.get("t") == "Header":
            inside = inside[0]  # its anchor is made from its words
        return None if is_word else {**node, "c": inside}

    tree = json.dumps(
        json.loads(pypandoc.convert_text(text, "json", format), object_hook=without_words)
    )
    return re.sub(r"null(, )?", "", tree)


DOCUMENTS = {
    "asciidoc": (
        partial(pandoc_shape, "asciidoc"),
        f"== Eat a egg\n\n{WRONG} See `a egg` and https://a.org/a-egg[a egg].footnote:[{WRONG}]\n\n"
        f"[source,sh]\n----\na egg\n----\n\n....\na egg\n....\n\nNOTE: {WRONG}\n\n* {WRONG}\n\n"
        f"term:: {WRONG}\n\n|===\n|{WRONG} |`a egg`\n|===\n\n____\n{WRONG}\n____\n",
    ),
    "org": (
        partial(pandoc_shape, "org"),
        f"* Eat a egg\n:PROPERTIES:\n:A: a egg\n:END:\n\n{WRONG} See =a egg= and [[a egg][a egg]].[fn::{WRONG}]\n\n"
        f"#+begin_src sh\na egg\n#+end_src\n\n: a egg\n\n- {WRONG}\n\n| {WRONG} | ~a egg~ |\n\n"
        f"#+begin_quote\n{WRONG}\n#+end_quote\n",
    ),
    "latex": (
        partial(pandoc_shape, "latex"),
        "\\section{Eat a egg}\n\nWe dont eat a \\emph{egg}, \\verb|a egg| or $a a$.\\footnote{Eat a egg.}\n\n"
        "\\begin{verbatim}\na egg\n\\end{verbatim}\n\\begin{itemize}\\item Go to the \\textbf{the inn}.\\end{itemize}",
    ),
    "html": (
        partial(pandoc_shape, "html"),
        "<h1>Eat a egg</h1><p>We dont eat a <em>egg</em> or <code>a egg</code>.<pre>a egg</pre>"
        "<ul><li>Go to the <a href='a egg'>the inn</a>.</ul>",
    ),
    "rst": (
        rst_shape,
        f"Eat a egg\n=========\n\n{WRONG} See `a egg`_ and ``a egg``::\n\n   a egg\n\n.. _a egg: x\n\n"
        f".. note:: {WRONG}\n\n- {WRONG}\n\nterm\n   {WRONG}\n\n+-------+\n| a egg |\n+-------+\n",
    ),
    "markdown": (
        markdown_shape,
        f"# Eat a egg\n\n{WRONG} See [a egg] and `a egg`.\n\n[a egg]: x\n\n    a egg\n\n> {WRONG}\n\n"
        f"- {WRONG}\n\n  ```\n  a egg\n  ```\n\n![Eat a egg](a.png)\n",
    ),
    "typst": (
        typst_shape,
        f'#let a = "a egg"\n= Eat a egg\n{WRONG} See `a egg` and $a a$.#footnote[{WRONG}]\n\n- {WRONG}\n\n'
        f'```\na egg\n```\n#figure([#a], caption: [{WRONG} See #link("https://a.org")[a egg].])\n',
    ),
}


@pytest.mark.parametrize("language", DOCUMENTS)
def test_fixes_change_only_prose(language):
    shape, text = DOCUMENTS[language]
    changed = with_every_fix(text, language)
    assert changed != text and changed.count(RIGHT) == text.count(WRONG)
    assert shape(changed) == shape(text)


@pytest.mark.parametrize(
    ("language", "code"),
    [
        ("asciidoc", "----\n{}\n----\n\n[source]\n{}\n\n`{}`"),
        ("org", "#+begin_src sh\n{}\n#+end_src\n\n: {}\n\n={}="),
    ],
)
def test_fixes_leave_code_that_reads_as_prose_alone(language, code):
    code = code.replace("{}", WRONG)
    assert (
        with_every_fix(f"{WRONG}\n\n{code}\n\n* {WRONG}", language)
        == f"{RIGHT}\n\n{code}\n\n* {RIGHT}"
    )


def notebook(sentence):
    cells = [
        nbformat.v4.new_code_cell(
            f"# {WRONG}", outputs=[nbformat.v4.new_output("stream", text=WRONG)]
        ),
        nbformat.v4.new_markdown_cell(f'# Café 🚲 "x" \\y\n\n{sentence}\n```\n{WRONG}'),
        nbformat.v4.new_raw_cell(WRONG),
        nbformat.v4.new_markdown_cell(f"<!-- tbl-lsp: ignore-paragraph -->\n{WRONG}\n\n{sentence}"),
    ]
    for number, cell in enumerate(cells):
        cell.id = str(number)
    return nbformat.v4.new_notebook(cells=cells)


@pytest.mark.parametrize("save", [nbformat.writes, json.dumps], ids=["in lines", "on one line"])
def test_a_notebook_names_its_cells_and_keeps_every_other_byte(cli, tmp_path, save):
    write(tmp_path, {"a.ipynb": save(notebook(WRONG))})
    hints = json.loads(cli("check", ".", "--format", "json").out)
    assert [hint["cell"] for hint in hints] == [2, 2, 2, 4, 4, 4]
    assert len(re.findall("In cell [24]: ", cli("check", ".").out)) == 6
    assert cli("check", "--fix", "a.ipynb").status == 0
    saved = (tmp_path / "a.ipynb").read_text("utf-8")
    assert saved == save(notebook(RIGHT))
    nbformat.validate(nbformat.reads(saved, 4))


def test_a_word_repeated_across_a_notebooks_lines_is_fixed():
    text = nbformat.writes(notebook("Go to the\nthe shop."))
    assert with_every_fix(text, "jupyter") == nbformat.writes(notebook("Go to the\nshop."))


@pytest.mark.parametrize("text", ['{"cells": [', "[]", '{"worksheets": []}'])
def test_a_broken_notebook_is_reported(cli, tmp_path, text):
    write(tmp_path, {"a.ipynb": text})
    outcome = cli("check", "a.ipynb")
    assert (outcome.status, "a.ipynb: not a notebook" in outcome.err) == (2, True)
