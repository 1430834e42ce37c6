import json
from pathlib import PurePath

import pytest

from tbl_lsp.markup.formats import FORMATS, NOTEBOOK, format_for_file, format_for_language
from tests.support import ROOT, analyse, assert_hints, cases

CASES = {
    "plaintext": [
        "Go to ⟦the\nthe →the\n⟧shop.",
        "> Go to ⟦the\n> the →the\n> ⟧shop.",
        "Go to the\n\nthe",
        "Type `a apple` here.\n\n```\na apple\n\nis is\n```\nEat ⟦a→an⟧ apple.",
        "Pack:\n- a map\n- a\n- apple",
    ],
    "markdown": [
        "---\nslug: a apple\n\nis: is is\n---\nEat ⟦a→an⟧ apple.",
        "\ufeff+++\ntags = 'a apple'\n+++\n# Eat ⟦a→an⟧ apple",
        "Eat ⟦a→an⟧ **apple** or ⟦a→an⟧ [egg](a-a.md) or ⟦a→an⟧ [olive][ref].\n\n[ref]: a-a",
        "She *⟦walk→walks⟧* to caf&eacute;s &amp; bars.",
        "Read ⟦the [the→[the⟧ notes](x).",
        "Read **⟦the** the→the**⟧ notes.",
        "Read *⟦the* *the⟧* notes.",
        "Café 🚲 is ⟦a→an⟧ inn.",
        "> - Go to ⟦the\n>   the →the\n>   ⟧shop.",
        "| a | apple |\n|---|---|\n| the | the |\n| ⟦a→an⟧ egg | x |",
        "Eat it.[^a] Eat ⟦a→an⟧[^b] egg.\n\n[^a]: Or ⟦a→an⟧ egg.",
        "Let $a a$ be a $x$ value.\n\n$$\na apple\n\nis is\n$$\n\nEat ⟦a→an⟧ egg.",
        "<div>\nEat ⟦a→an⟧ <b>egg</b>.\n</div>\n\n<pre>\n\na apple\n\n</pre>",
        "Use <code>a apple</code>, <kbd>a</kbd> or a ![⟦a→an⟧ apple](x) icon.",
        "<!--\n\na apple\n\n-->\n\n~~~\n\na apple\n\n~~~\n\n    a apple\n",
        "Use a {{ a apple }} or a {% if if %} tag.\n\n:::note ⟦a→an⟧ apple\nEat ⟦a→an⟧ egg.\n:::",
        "```\ra apple\r\r```\r\rEat ⟦a→an⟧ egg.",
        "See [⟦a⟧ egg] or [⟦a⟧ egg][] or [⟦a→an⟧ egg][x].\n\n[a egg]: x",
        "Go to ⟦the  \nthe →the  \n⟧shop.",
        "[Benchmarks](b.md) has the method.",
        "The point of `to` to `to` is a `x`.",
    ],
    "mdx": [
        "import a from 'a'\nexport const is = {is: 'a apple'}\n\nEat ⟦a→an⟧ egg {a.a} <A b={{c: 1}} />.",
        '<Tabs a="a apple"\n  b={[1]}>\nEat ⟦a→an⟧ egg. {/* a apple */}\n</Tabs>',
    ],
    "rst": [
        "Eat ⟦a⟧ egg\n=========\n\nUse ``a apple``, :func:`a apple` or |a apple|.",
        "Eat ⟦a→an⟧ *egg* or ⟦a→an⟧ `olive <a-a.html>`_ [#]_.",
        "Run::\n\n   a apple\n\n   is is\n\nEat ⟦a→an⟧ egg.\n\n>>> a apple\nis is\n",
        ".. note:: Go to ⟦the\n   the →the\n   ⟧shop.\n\n   .. code-block:: c\n\n      a apple\n\n   Eat ⟦a→an⟧ egg.",
        ".. function:: f(a, a)\n   :module: a apple\n\n   :param x: Eat ⟦a→an⟧ egg.",
        ".. a apple\n   is is\n\n.. unknown::\n\n   a apple\n\n.. [1] Eat ⟦a→an⟧ egg.",
        "+---+-------+\n| a | apple |\n+---+-------+\n\n===  =====\na    apple\n===  =====\n",
        "+-------+\n| ⟦a⟧ egg |\n+-------+\n\nSee `⟦a⟧ egg`_ or ⟦a→an⟧ `egg`_.",
        "For more details, we refer to Chapter 4 of [RW2006]_.",
        "* Go to ⟦the\n  the →the\n  ⟧shop.\n* a\n* apple",
    ],
    "latex": [
        "\\newcommand{\\x}{a apple}\n\\begin{document}\n\\section{Eat ⟦a→an⟧ egg}\\label{a apple}\n\\end{document} a apple",
        "Eat ⟦a→an⟧ \\emph{egg} or ⟦a→an⟧~olive \\cite{a apple} % a apple\n",
        "Let $a a$, \\(a a\\) and \\[a a\\] be a $x$ or a \\unknown{a apple} or \\verb|a apple|.",
        "\\begin{align*}a a\\end{align*}\\begin{verbatim}a apple {\\end{verbatim}\\caption{Eat ⟦a→an⟧ egg.}",
        "The dogs\\footnote{Eat ⟦a→an⟧ egg.} ⟦is→are⟧ here.",
        "See ⟦the % why\nthe →the % why\n⟧caf\\'e at \\url{x%20} and \\href{a a}{⟦a→an⟧ inn}.",
        "\\begin{tabular}{ll} a & apple \\\\ the & the \\end{tabular}",
        "\\begin{IEEEeqnarray}{c} a a \\end{IEEEeqnarray}\\begin{pycode}a a\\end{pycode}",
        "It costs $5.\n\nEat ⟦a→an⟧ egg.",
    ],
    "html": [
        "<p>Eat ⟦a→an⟧ <acronym>apple</acronym> now.</p>",
        "<ul><li><p>the first thing is done.</p></li></ul><p>⟦the→The⟧ next thing is not.</p>",
        "<h5>(12)</h5><p>although it is not always needed.</p>",
        '<p title="a apple">Eat ⟦a→an⟧ <em>egg</em> or ⟦a→an⟧&nbsp;olive.</p>',
        "<script>a apple</script><style>a a{}</style><pre>a apple</pre><!-- a apple --><p>A <code>a apple</code>",
        "<td>a</td><td>apple</td><li>the<li>the",
        "<![odd]> &#; &#x; <p>\r\nGo to ⟦the\r\n  the →the\r\n  ⟧shop &amp; caf&#233;.",
        "Eat ⟦a→an⟧ egg &amp",
        '<p lang="de">Die die Katze sehen.</p><p>Eat ⟦a→an⟧ egg.</p>',
    ],
    "typst": [
        '#import "a egg": a, an\n#set text(font: "a egg")\n#let a(x) = { a + an }\n= Eat ⟦a→an⟧ egg <a-egg>\nThe shop.',
        "Eat ⟦a→an⟧ *egg* or ⟦a→an⟧ #emph[olive], not `a egg` or $a a$ (@a-egg). // a egg\n/* a /* a */ a egg */",
        "```sh\na egg\n\nis is\n```\n\nGo to ⟦the\n  the →the\n  ⟧shop at https://a.org/a_b.\n- a\n- egg\n+ ⟦a→an⟧ egg",
        'The dogs#footnote[Eat ⟦a→an⟧ egg.] ⟦is→are⟧ here, at ⟦a→an⟧ #link("a egg")[inn] by #raw("a egg").',
        '#figure(\n  image("a egg"),\n\n  caption: [Eat ⟦a→an⟧ egg.],\n)\n\n#table(columns: 2, [a], [egg], [the], [the])',
        "#block[\n\nEat ⟦a→an⟧ egg [sic].\n\n]\n\n$\na a\n\nis is\n$\n\nIt is \\$5 for ⟦a→an⟧ egg.",
        "#if a == an [Eat ⟦a→an⟧ egg.] else { a an }\n= Go to the\nthe",
    ],
    "asciidoc": [
        "= Eat ⟦a→an⟧ egg\n:tags: a egg\n:description: Eat ⟦a→an⟧ egg.\n\n.Eat ⟦a→an⟧ olive\nNOTE: Go to ⟦the\nthe →the\n⟧shop.",
        "----\na egg\n\nis is\n----\n\n....\na egg\n....\n\n////\na egg\n////\n\n[source]\n\na egg\n\n a egg\n\n// a egg\nEat ⟦a→an⟧ egg.",
        "Eat ⟦a→an⟧ _egg_, ⟦a→an⟧ link:a.html[olive] or ⟦a→an⟧ <<a-a,orange>>, not `a egg`, +a egg+ or kbd:[a egg].",
        "The dogs.footnote:[Eat ⟦a→an⟧ egg.]\n\nimage::a.png[Eat ⟦a→an⟧ egg,200]\n\ninclude::a.adoc[tag=a egg]",
        "* a\n* egg\n** Eat ⟦a→an⟧ egg.\n+\n[source]\n--\na egg\n--\n\nEat:: Eat ⟦a→an⟧ egg\n",
        "|===\n|a |egg\n\n|the |the\n|Eat ⟦a→an⟧ egg. m|a egg\n|===\n\n====\nEat ⟦a→an⟧ egg.\n====",
        "*-c*::\n\n    Eat ⟦a→an⟧ egg.\n\n    a egg\n",
        "Eat ⟦a⟧ egg\n---------\n\nEat ⟦a→an⟧ egg.",
    ],
    "org": [
        "#+TITLE: Eat ⟦a→an⟧ egg\n#+TAGS: a egg\n* TODO Eat ⟦a→an⟧ egg :a:a:\nDEADLINE: <2020-01-01>\n:PROPERTIES:\n:A: a egg\n:END:",
        "#+begin_src sh\na egg\n\nis is\n#+end_src\n: a egg\n# a egg\n#+BEGIN_QUOTE\nGo to ⟦the\nthe →the\n⟧shop.\n#+END_QUOTE",
        "Eat ⟦a→an⟧ /egg/, ⟦a→an⟧ *olive* or ⟦a→an⟧ [[a egg][orange]], not =a egg=, ~a egg~, [[a egg]] or \\(a a\\).",
        "- a\n- egg :: Eat ⟦a→an⟧ egg.\n- [X] the\nthe\n\n| a | egg |\n|---+---|\n| ⟦a→an⟧ egg | x |",
        "The dogs[fn::Eat ⟦a→an⟧ egg.] ⟦is→are⟧ here.[fn:1]\n\n[fn:1] Eat ⟦a→an⟧\negg.\n\n\\begin{align}\na a\n\\end{align}",
    ],
    "cpp": ['auto s = R"(// a egg)"; /// Eat ⟦a→an⟧ egg.\n'],
    "java": [
        '/**\n * Eat ⟦a→an⟧ <b>egg</b> {@code a egg}.\n * Or ⟦a→an⟧ olive from {@link Tree}\n * <p>The\n * <pre>\n * a egg\n * </pre>\n */\nclass A { String s = "// a egg"; }'
    ],
    "csharp": [
        '/// <summary>Eat ⟦a→an⟧ egg, not <c>a egg</c>.</summary>\n/// <param name="a">The</param><returns>the</returns>\n/// <code>\n/// a egg\n/// </code>\nclass A {}'
    ],
    "lua": [
        '--- Go to ⟦the\n--- the →the\n--- ⟧shop.\nlocal s = "-- a egg" --[==[ Eat ⟦a→an⟧ egg. ]==]\n'
    ],
    "ruby": [
        '# rubocop:disable a egg\ns = "#{a} # a egg" # Eat ⟦a→an⟧ egg.\n=begin\nEat ⟦a→an⟧ egg.\n=end\n'
    ],
    "sh": [
        "cat <<'END-X'\nIt's a\n# a egg\nEND-X\n# Eat ⟦a→an⟧ egg.\necho 'x\n# a egg\n'\n",
        '#!/bin/a egg\necho "${#a} # a egg" a#a # Eat ⟦a→an⟧ egg.\ncat <<E\n# a egg\nE\n',
    ],
    "gitcommit": [
        "fix: eat ⟦a→an⟧ egg\n\nGo to ⟦the\nthe →the\n⟧shop.\n\n    a apple\n\nSigned-off-by: a apple\n# a apple\n",
        "Fix it\n\ndiff --git a/x b/x\n+a apple\n",
    ],
    "python": [
        'x = "a apple"  # Eat ⟦a→an⟧ egg.\n# Go to ⟦the\n# the →the\n# ⟧shop.\n',
        'def f():\n    """Eat ⟦a→an⟧ egg.\n\n    >>> a = an\n    a apple\n\n    Args:\n        a: ⟦a→an⟧ egg.\n\n'
        '    Example:\n        a apple\n    """\n',
        "# noqa: a apple\n# type: a apple\n# x = a if a else an\n# print(a apple)\n",
        "# Go to the\nx = 1\n# the shop\n",
    ],
    "javascript": [
        "/**\n * Go to ⟦the\n * the →the\n * ⟧shop.\n * @param {a} a - ⟦a→an⟧ egg\n * @example\n * a apple\n */\n",
        "const s = `// a apple`, r = /a apple/; // eslint-disable a apple\n// let a = an apple;\n",
    ],
    "typescript": [
        "let a: string = '// a apple'; /* Eat ⟦a→an⟧ egg {@link a apple}. */\n// @ts-ignore a apple"
    ],
    "typescriptreact": ["const x = <p>// a apple</p>; // Eat ⟦a→an⟧ egg."],
    "rust": [
        '//! Go to ⟦the\n//! the →the\n//! ⟧shop.\n/// ```\n/// a apple\n/// ```\nconst S: &str = r"// a apple";'
    ],
    "go": [
        "//go:generate a apple\npackage x\n\n// F eats ⟦a→an⟧ egg:\n//\n//\ta apple\nfunc F() {}\n"
    ],
    "c": ['/* Eat ⟦a→an⟧ egg. */\nchar *s = "/* a apple */"; // int a = an * b;\n'],
}


@pytest.mark.parametrize(("language", "marked"), [(k, case) for k in CASES for case in CASES[k]])
def test_only_prose_is_checked_and_fixes_keep_markup(language, marked):
    assert_hints(marked, language)


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("A.MD", "markdown"),
        ("a.rst.txt", "rst"),
        ("a.txt", "text"),
        ("COMMIT_EDITMSG", "git-commit"),
        ("a.tex", "tex"),
    ],
)
def test_file_names_and_language_ids_agree(name, language):
    assert format_for_file(PurePath(name)) is format_for_language(language) is not None


# Model-written inputs, each of which went wrong here or is modelled on the bug report at its url.
REPORTED = list(map(json.loads, cases("reported.jsonl") + cases("markup.jsonl")))


@pytest.mark.parametrize("case", REPORTED, ids=lambda case: case["kind"])
def test_bugs_reported_against_other_checkers(case):
    text = case["text"]
    hints = analyse(text, case["language_id"]).findings()
    assert len(hints) == len(case["expect"])
    for hint, expected in zip(hints, case["expect"], strict=True):
        start = text.index(expected)
        assert hint.start < start + len(expected) and start < hint.end


@pytest.mark.parametrize("format", [f for f in FORMATS if f is not NOTEBOOK], ids=lambda f: f.name)
def test_both_editors_attach_to_each_format(format):
    vscode = (ROOT / "editors/vscode/package.json").read_text()
    neovim = (ROOT / "editors/neovim/lsp/tbl_lsp.lua").read_text()
    assert any(f'"onLanguage:{name}"' in vscode for name in format.language_ids)
    assert any(f"'{name}'" in neovim for name in format.language_ids)
