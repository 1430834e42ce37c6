import pytest

from tbl_lsp.analysis.dismissing import ignore_comment, phrase_to_accept
from tbl_lsp.analysis.tagged_words import tagged_sentences
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.text.line_index import LineIndex
from tests.support import analyse, assert_hints


def ignoring(analysis, hint):
    text = analysis.source
    at, comment = ignore_comment(analysis, LineIndex(text), hint)
    return analysis.edited(text[:at] + comment + text[at:])


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        (
            "markdown",
            "A *egg* and ⟦a⟧ olive. <!-- tbl-lsp: ignore a-an in (a egg) -->\nEat ⟦a⟧ egg.",
        ),
        ("markdown", "<!-- tbl-lsp: ignore-file in (a egg) -->\n\nEat a egg.\n\nEat ⟦a⟧ olive."),
        ("markdown", "Eat a egg and a olive. <!-- tbl-lsp: ignore a-an (a joke) -->"),
        ("latex", "% tbl-lsp: ignore a-an\n% tbl-lsp: ignore its-its\nEat a egg.\nEat ⟦a⟧ egg."),
        ("markdown", "Eat a egg. <!-- tbl-lsp: ignore -->\nEat ⟦a⟧ egg."),
        ("markdown", "<!-- tbl-lsp: ignore -->\n\nEat a egg.\nEat ⟦a⟧ egg."),
        ("markdown", "She ⟦walk⟧ to a inn. <!-- tbl-lsp: ignore a-an, its-its -->"),
        (
            "markdown",
            "Eat ⟦a⟧ egg.\n\n<!-- tbl-lsp: off -->\n\nEat a egg.\n\n<!-- tbl-lsp: on -->\n\nEat ⟦a⟧ egg.",
        ),
        ("markdown", "<!-- tbl-lsp: off -->\n<!-- tbl-lsp: on a-an -->\nShe walk to ⟦a⟧ inn."),
        ("markdown", "She ⟦walk⟧ to a inn.\n\n<!-- tbl-lsp: ignore-file a-an -->"),
        ("markdown", "`<!-- tbl-lsp: off -->`\n\n```\n<!-- tbl-lsp: off -->\n```\nEat ⟦a⟧ egg."),
        ("mdx", "{/* tbl-lsp: ignore */}\n\nEat a egg.\n\nEat ⟦a⟧ egg."),
        ("html", "<!-- tbl-lsp: off --><p>Eat a egg.<!-- tbl-lsp: on --><p>Eat ⟦a⟧ egg."),
        ("rst", ".. tbl-lsp: ignore-paragraph\n\nEat a egg.\nEat a egg.\n\nEat ⟦a⟧ egg."),
        ("latex", "Eat a egg. % tbl-lsp: ignore\nEat ⟦a⟧ egg."),
        ("latex", "% tbl-lsp: ignore\nEat a egg.\nEat ⟦a⟧ egg."),
        ("gitcommit", "# tbl-lsp: ignore\nEat a egg\n\nEat ⟦a⟧ egg."),
        ("plaintext", "# tbl-lsp: ignore a-an\nEat a egg.\nEat ⟦a⟧ egg."),
        ("python", "# tbl-lsp: ignore\n# Eat a egg.\n# Eat ⟦a⟧ egg.\n"),
        ("c", "/* tbl-lsp: off */\n// Eat a egg.\n/* tbl-lsp: on */\n// Eat ⟦a⟧ egg.\n"),
    ],
)
def test_comments_silence_hints(language, marked):
    assert_hints(marked, language)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("markdown", "We ate\n*a egg* and `x`\nthere.\n\nEat a egg."),
        ("markdown", "| x | y |\n|---|---|\n| a egg | z |\n| a egg | z |"),
        ("markdown", "# Eat a egg\r\n- Eat a egg\r\n"),
        ("mdx", "Eat a egg.\nEat a egg."),
        ("html", "<p>Eat a egg.</p>\n<p>Eat a egg.</p>"),
        ("rst", "=========\nEat a egg\n=========\n\nEat a egg."),
        ("rst", ".. note::\n\n   - We ate\n     a egg.\n\nEat a egg."),
        ("rst", ".. note:: Eat a egg.\n\nEat a egg."),
        ("rst", "- One.\n- Eat a egg.\n\nEat a egg."),
        ("latex", "Eat a egg \\begin{verbatim}\nx\n\\end{verbatim}\nEat a egg."),
        ("latex", "Eat a egg. % why\nEat a egg."),
        ("typst", "We ate *a egg* and `x`\nthere.\n\n= Eat a egg"),
        ("asciidoc", "We ate\na egg\nthere.\n\nEat a egg."),
        ("asciidoc", "* Eat a egg.\n* Eat a egg."),
        ("org", "* Eat a egg\n- Eat a egg."),
        ("org", "So it is a egg in =config.el=\nand more.\n\nEat a egg."),
        ("org", "See [[https://example.org][it is a egg]]\n\nEat a egg."),
        ("typst", "It is a egg and/\nor so.\n\nEat a egg."),
        ("asciidoc", "[verse]\n____\nIt is a egg.\n____\n\nEat a egg."),
        ("asciidoc", "[verse]\nOne line,\nand a egg.\n\nEat a egg."),
        ("lua", "-- Eat a egg.\nx = 1 -- Eat a egg."),
        ("gitcommit", "Eat a egg\n\nEat a egg."),
        ("plaintext", "We ate\na egg.\nEat a egg."),
        ("python", 'def f():\n    """Eat a egg."""\n    # Eat a egg.\n'),
        ("c", "/* Eat a egg\n * or else. Eat a egg. */"),
    ],
)
def test_ignore_here_silences_that_hint_and_changes_no_prose(language, text):
    before = analyse(text, language)
    after = ignoring(before, before.findings()[0])
    assert [hint.start for hint in after.findings()] == [after.source.rindex("a egg")]
    words = [
        [[word.token.text for word in s] for s in tagged_sentences(a)] for a in (before, after)
    ]
    assert words[0] == words[1]


@pytest.mark.parametrize(
    ("language", "text"), [("html", "<title>a egg</title>"), ("python", '"""a egg \\\n"""')]
)
def test_ignore_here_is_not_offered_where_a_comment_would_do_harm(language, text):
    [hint] = analyse("Eat a egg.").findings()
    hint = hint.moved(text.index("a egg") - hint.start)
    assert ignore_comment(analyse(text, language), LineIndex(text), hint) is None


@pytest.mark.parametrize(
    ("language", "frame"),
    [
        *((name, "%s\n") for name in "plaintext markdown mdx rst latex typst asciidoc org".split()),
        ("markdown", "| x |\r\n|---|\r\n| %s |\r\n"),
        ("html", "<p>%s</p>"),
        ("gitcommit", "Eat\n\n%s\n"),
        ("python", 'def f():\n    """%s"""\n'),
        ("c", "/* %s */"),
        ("rust", "/// %s\nfn f() {}"),
    ],
)
@pytest.mark.parametrize("order", [(0, 0, 0, 0, 0), (2, 3, 1, 1, 0)])
def test_hints_on_one_line_are_ignored_one_by_one(language, frame, order):
    def shown(analysis):
        return [analysis.source[hint.start : hint.end + 8] for hint in analysis.findings()]

    text = "We ate a egg here, and a egg there , with a olive in a inn that we like."
    analysis = analyse(frame % text, language)
    expected = shown(analysis)
    for index in order:
        del expected[index]
        analysis = ignoring(analysis, analysis.findings()[index])
        assert shown(analysis) == expected
    assert expected == [] and not any(d.mistake(CHECKS) for d in analysis.outline.directives())


def test_a_hint_that_runs_over_two_lines_is_ignored():
    analysis = analyse("We went to see the\nthe play.", "markdown")
    after = ignoring(analysis, analysis.findings()[0])
    assert "in (see the)" in after.source and after.findings() == []


def test_accepted_phrases_match_whole_words_in_any_case():
    assert_hints("She said IT  DON’T matter, but he ⟦don't⟧ care.", accept=("it don't", "he d", ""))


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("She walk to the ferry.", "She walk"),
        ("We ate a over-ripe fig.", "a over-ripe"),
        ("The owl turned it’s head.", "it's head"),
        ("Leave the\nthe key here.", "the the"),
        ("It is cheap (but slow.", None),
    ],
)
def test_the_phrase_to_accept_is_more_than_one_word(text, phrase):
    analysis = analyse(text, "markdown")
    assert phrase_to_accept(analysis, *analysis.findings()) == phrase


@pytest.mark.parametrize("text", [text for check in CHECKS.values() for text in check.wrong])
def test_each_kind_of_hint_can_be_ignored_and_accepted(text):
    analysis = analyse(text, "markdown")
    for hint in analysis.findings():
        assert ignoring(analysis, hint).findings() == []
        if phrase := phrase_to_accept(analysis, hint):
            assert analyse(text, "markdown", accept=(phrase,)).findings() == []


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("markdown", "We recieve it and ⟦recieve⟧ more.<!-- tbl-lsp: ignore spelling in (recieve it) -->"),
        ("latex", "% tbl-lsp: ignore a-an in (a orrange)\nEat a ⟦orrange⟧."),
    ],
)  # fmt: skip
def test_a_directive_does_not_vouch_for_the_words_that_it_quotes(language, marked):
    assert_hints(marked, language)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("asciidoc", "[verse]\n____\nOne stanza.\n\nIt is a egg.\n____\n"),
        (
            "markdown",
            "So we did eat a egg and then so we did eat a egg and then so we did eat a egg and then so we did eat a egg and then so",
        ),
    ],
)
def test_ignore_here_is_not_offered_if_it_would_print_or_hide_another_hint(language, text):
    analysis = analyse(text, language)
    hint = [hint for hint in analysis.findings() if hint.code == "a-an"][:2][-1]
    assert ignore_comment(analysis, LineIndex(text), hint) is None


@pytest.mark.parametrize("gap", range(1, 7))
@pytest.mark.parametrize("margin", ["", "> "])
def test_a_directive_that_is_wrapped_over_lines_hides_only_its_hint(gap, margin):
    words = "<!-- tbl-lsp: ignore a-an in (a egg) -->".split()
    comment = " ".join(words[:gap]) + f"\n{margin}" + " ".join(words[gap:])
    assert_hints(f"{margin}Eat ⟦a⟧ olive and a egg.{comment} We ⟦recieve⟧ it.\n", "markdown")
