"""An edited document gives what a fresh one does, and costs only what the edit touches."""

import random
from itertools import zip_longest

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.tagged_words import tagged_sentences, word_at
from tbl_lsp.markup.formats import FORMATS
from tbl_lsp.markup.unchanged import unchanged
from tbl_lsp.server import pace
from tests.analysis.test_any_text import ALL_ON, SYNTAX, TEXTS
from tests.support import analyse, as_shown

PARAGRAPHS = [f"Paragraph {n} is here." for n in range(300)]
BOOKS = {
    **dict.fromkeys("plaintext markdown mdx latex rst typst asciidoc org".split(), "{}\n\n"),
    "html": "<p>{}</p>",
    "python": "# {}\na = 1\n",
    "java": "/** {} */ int a;\n",
    "sh": "# {}\nls\n",
}
BITS = [
    *SYNTAX, *["\n\n"] * 25, *["\n"] * 10, "---\n", "\ufeff", "\r", "\\begin{document}", *["\n<p>", "\n# ", "\n// ", '\n"""'] * 9, "(It was late, and ",
    "we left.) ", "We recieve it. ", "recieve ", "Eat a egg. ", '"It is ', "and so it goes on", "<!-- tbl-lsp: ignore -->",
    "The report was sent to all of them on the first day of the month", " " * 1400,
]  # fmt: skip


def words(analysis):
    return [
        (start, end, token.label)
        for sentence in tagged_sentences(analysis)
        for start, end, token in sentence
    ]


@given(st.text("ab", max_size=9), st.text("ab", max_size=9), st.sampled_from([0, 40_000]))
def test_what_is_unchanged_is_the_most_that_is(old, new, padding):
    old, new = ("a" * padding + text + "b" * padding for text in (old, new))
    head, tail = unchanged(old, new)
    rests = [text[head : len(text) - tail] for text in (old, new)]
    assert old[:head] + rests[1] + old[len(old) - tail :] == new
    assert not all(rests) or (rests[0][0] != rests[1][0] and rests[0][-1] != rests[1][-1])


@pytest.mark.parametrize("format", FORMATS, ids=lambda format: format.name)
@settings(max_examples=15)
@given(first=TEXTS, second=TEXTS, third=TEXTS)
def test_a_large_edit_gives_the_hints_of_a_fresh_open(format, first, second, third):
    before = analyse(f"{first}\n\n{second}\n\n{third}", format.name, checks=ALL_ON.checks)
    before.findings()
    edited = f"{second}\n\n{first}{third}\n\n{third}"
    assert as_shown(before.edited(edited)) == as_shown(
        analyse(edited, format.name, checks=ALL_ON.checks)
    )


@pytest.mark.parametrize("language", BOOKS)
def test_small_edits_give_the_hints_and_words_of_a_fresh_open(language):
    chance, analysis, compared = random.Random(language), analyse("", language), 0
    for step in range(250):
        text = analysis.source if step % 25 else "".join(chance.choices(BITS, k=120))
        start = chance.choice([0, len(text), *chance.choices(range(len(text) + 1), k=6)])
        new = "".join(chance.choices(BITS, k=chance.randrange(3)))
        analysis = analysis.edited(text[:start] + new + text[start + chance.choice([0, 1, 30]) :])
        if chance.random() < 0.3:  # the next edit comes before this one is read to its end
            word_at(analysis, chance.randrange(len(text) + 1))
            continue
        fresh = Analysis(analysis.analyser, analysis.format, analysis.source)
        assert (as_shown(analysis), words(analysis)) == (as_shown(fresh), words(fresh))
        compared += len(fresh.findings())
    assert compared > 20


@pytest.mark.parametrize("language", BOOKS)
def test_an_edit_reads_and_tags_only_what_is_near(language, monkeypatch):
    book = analyse("".join(map(BOOKS[language].format, PARAGRAPHS)), language)
    book.findings()
    model, tagged, read = book.analyser.model, [], []
    tag = model.tag_with_cache
    monkeypatch.setattr(
        model, "tag_with_cache", lambda sentences: tagged.extend(sentences) or tag(sentences)
    )
    monkeypatch.setattr(
        "tbl_lsp.analysis.reading.section.find_directives",
        lambda source, _: read.append(source) or [],
    )
    assert book.edited(book.source.replace(PARAGRAPHS[200], "It changed.")).findings() == []
    assert tagged == [["It", "changed", "."]]
    assert 0 < sum(map(len, read)) < 200


def test_the_words_between_two_distant_edits_are_not_counted_again(monkeypatch):
    book, counted = analyse("\n\n".join(PARAGRAPHS), "markdown"), []
    book.findings()
    monkeypatch.setattr(
        "tbl_lsp.analysis.filtering.word_use.without_directives",
        lambda source: counted.append(source) or source,
    )
    for paragraph in (PARAGRAPHS[10], PARAGRAPHS[290]):
        book = book.edited(book.source.replace(paragraph, "Eat a egg."))
        book.unchecked()
    assert [book.source[found.start : found.end] for found in book.findings()] == ["a", "a"]
    assert 0 < sum(map(len, counted)) < 400


@pytest.mark.parametrize("language", ["python", "java", "sh"])
def test_hurried_edits_to_long_code_are_right_once_settled(language):
    chance, book = random.Random(language), BOOKS[language]
    analysis = analyse(
        "".join(
            book.format(f"Eat a egg at the café, and {n} more of them. " * 2) for n in range(300)
        ),
        language,
    )
    analysis.findings()
    for new in ["x", "é ", "", "\n", "a apple "] * 4:
        start = chance.randrange(len(analysis.source))
        analysis = analysis.edited(
            analysis.source[:start] + new + analysis.source[start:], hurried=True
        )
        fresh = as_shown(Analysis(analysis.analyser, analysis.format, analysis.source))
        assert analysis.is_provisional and len(set(as_shown(analysis)) ^ set(fresh)) < 5 < len(
            fresh
        )
    for new in ['"""', "/*", "'", "#", "*/", "cat <<ls\n"]:
        start = chance.randrange(len(analysis.source))
        analysis = analysis.edited(
            analysis.source[:start] + new + analysis.source[start:], hurried=True
        )
        analysis.findings()
        settled = analysis.edited(analysis.source)
        fresh = as_shown(Analysis(analysis.analyser, analysis.format, analysis.source))
        assert (settled.is_provisional, as_shown(settled)) == (False, fresh)


def test_closing_a_fence_checks_nothing_again():
    book = analyse("\n\n".join(PARAGRAPHS), "markdown")
    book.findings()
    hidden = book.edited("```\n" + book.source)
    assert (hidden.findings(), list(hidden.outline.passages())) == ([], [])
    book.analyser.make_room(hidden.outline.passages())
    assert hidden.edited(book.source).unchecked() == []


def test_passages_that_are_gone_are_forgotten():
    book = analyse("\n\n".join(f"Note {n}" for n in range(1100)))
    book.findings()
    book.analyser.make_room(book.edited("Note 0").outline.passages())
    assert [passage.text for passage in book.analyser.findings] == ["Note 0"]


def test_two_requests_that_take_turns_share_the_work(monkeypatch):
    book, checked = analyse("\n\n".join(PARAGRAPHS)), []
    find = book.analyser.find
    monkeypatch.setattr(
        book.analyser, "find", lambda passages: checked.extend(passages) or find(passages)
    )
    monkeypatch.setattr(pace, "_SHORT_STEP", 500)
    monkeypatch.setattr(pace, "_LONG_STEP", 500)
    turns = (pace.plain_steps(book, pace.Pace(), is_whole=True) for _ in range(2))
    assert len(list(zip_longest(*turns))) > 10
    assert len(checked) == len(PARAGRAPHS)
