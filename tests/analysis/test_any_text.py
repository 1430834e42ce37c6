"""Seeded property tests: analysis never fails, and its offsets are exact."""

import json
import random
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.analysis.tagged_words import tagged_sentences, word_at
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.markup.formats import FORMATS, NOTEBOOK, PLAIN
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.explanation import contraction_of, explain
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.text.line_index import LineIndex
from tests.support import analyse

SYNTAX = r"""` ``` * ** _ [ ] ]( ) [^1] < > <p> </p> <!-- --> <code> <![ &amp; &# | --- # $ $$ { } {{ }} \ \\
    \emph{ \footnote{ \begin{verbatim} \end{verbatim} \item \'e % .. :: :a:` note:: >>> // /* */ /// ''' " '
    ’ @param - 1. . , ? n't 's tbl-lsp: ignore off a-an ::: ```{note} !!! {{< highlight >}} ![ #f( #let = == ---- |===
    footnote:[ [fn:: [[ #+begin_src :: \intertext{ \begin{align} title: alt=" --[[ =begin""".split()
WORDS = sorted({word for check in CHECKS.values() for text in check.wrong for word in text.split()})
SPACES = [" ", " ", " ", " ", "\n", "\n\n", "\r\n", "\r", "\t", "    ", "\u2028", "\u00a0", '"""']
ODD = ["\ud800", "\udc00", "\0", "\ufeff", "\ufffc", "\ufff9", "🚲", "e\u0301", "\u00ad", "İ", "ß"]
PIECES = st.one_of(
    *map(st.sampled_from, (SYNTAX, SPACES, ODD, [f"{w} " for w in WORDS])), st.text(max_size=3)
)
TEXTS = st.lists(PIECES, min_size=10, max_size=60).map("".join)
ALL_ON = Settings(checks=dict.fromkeys(CHECKS, "hint"))


@cache
def all_on():
    return Analyser(bundled_model(), ALL_ON)


@pytest.mark.parametrize("format", FORMATS, ids=lambda format: format.name)
def test_every_token_slices_back_to_its_source(format):
    @settings(max_examples=30 if format.is_code else 120)  # the languages share one reader
    @given(text=TEXTS)
    def holds(text):
        assert_tokens_slice_back(format, text)

    holds()


def assert_tokens_slice_back(format, text):
    text = f"/* {text}" + "*/ # " + text if format.is_code else text
    if format is NOTEBOOK:
        text = json.dumps({"cells": [{"cell_type": "markdown", "source": text.splitlines(True)}]})
    analysis = Analysis(all_on(), format, text)
    for hint in analysis.findings():
        assert 0 <= hint.start < hint.end <= len(text)
    for sentence in tagged_sentences(analysis):
        for start, end, token in sentence:
            source = text[start:end]
            assert 0 <= start < end <= len(text)
            assert explain(token).steps and contraction_of(token)
            has_markup = any(mark in source for mark in "\\&*_`'<{}[]%~\ufff9$#/@+(\ufffa")
            assert source == token.text or token.is_opaque or has_markup
            assert (hovered := word_at(analysis, start)) is not None
            assert explain(hovered.token).steps


def test_any_fix_removes_its_hint_and_hardly_ever_reveals_another():
    """In jumbled words, one mistake can hide the next, so a few fixes must reveal one."""
    draw, analyser = random.Random(0), Analyser(bundled_model(), Settings())

    def hints_in(texts):
        analyses = [Analysis(analyser, PLAIN, text) for text in texts]
        analyser.check(passage for analysis in analyses for passage in analysis.unchecked())
        return [analysis.findings() for analysis in analyses]

    jumbles = (draw.choices(WORDS, k=draw.randint(1, 8)) for _ in range(1000))
    texts = [" ".join(word.strip("().,?") for word in words) + "." for words in jumbles]
    tried = [
        (text[: hint.start] + replacement + text[hint.end :], hint, before)
        for text, before in zip(texts, hints_in(texts), strict=True)
        for hint in before
        for replacement in hint.replacements
    ]
    revealing = []
    for (text, hint, before), after in zip(tried, hints_in(t[0] for t in tried), strict=True):
        assert hint[:4] not in [other[:4] for other in after], text
        if len(after) >= len(before):
            revealing.append(text)
    assert len(revealing) < 0.02 * len(tried), revealing


@settings(max_examples=500)
@given(
    st.text("a\r\n", max_size=8), st.integers(0, 8), st.integers(0, 8), st.text("a\r\n", max_size=3)
)
def test_an_edited_line_index_equals_a_new_one(text, one, other, new):
    start, end = sorted(min(offset, len(text)) for offset in (one, other))
    index = LineIndex(text)
    index.replace(start, end, new)
    assert index.starts == LineIndex(text[:start] + new + text[end:]).starts


@pytest.mark.parametrize(
    ("language", "opener"),
    [
        ("markdown", "> "),
        ("markdown", "- "),
        ("latex", "\\emph{"),
        ("html", "<div>"),
        ("rst", "- "),
        ("typst", "#f["),
    ],
)
def test_deep_nesting_does_not_recurse(language, opener):
    assert [hint.code for hint in analyse(opener * 3000 + "Eat a egg.", language).findings()] == [
        "a-an"
    ]


def test_a_text_may_stop_after_any_word_even_beside_an_unknown_one():
    examples = [text.split() for check in CHECKS.values() for text in check.wrong]
    cuts = [(words[:n], words[n]) for words in examples for n in range(len(words))]
    text = "\n\n".join(" ".join([*start, "zorblat", last]) for start, last in cuts)
    assert len(analyse(text, checks=ALL_ON.checks).findings()) > 50
