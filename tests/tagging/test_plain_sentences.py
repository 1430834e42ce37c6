"""Kinds of sentence in which a word could be a noun or a verb. The sentences are model-written."""

import re

import pytest

import tbl_lsp


@pytest.mark.parametrize(
    ("before", "word", "after", "tag"),
    [
        ("", "Hand", " me the scissors", "VERB"),
        ("", "Paint", " the fence in spring.", "VERB"),
        ("Open the menu and ", "check", " the box.", "VERB"),
        ("Give me your ", "hand", ".", "NOUN"),
        ("Does the price ", "matter", "?", "VERB"),
        ("Will the old printer ", "work", "?", "VERB"),
        ("Does the ", "price", " matter?", "NOUN"),
        ("The commit ", "fixes", " two bugs", "VERB"),
        ("The ", "commit", " fixes two bugs", "NOUN"),
        ("The bug ", "fixes", " are small.", "NOUN"),
        ("The build server ", "stores", " each file.", "VERB"),
        ("How to ", "Book", " a Room", "VERB"),
    ],
)
def test_noun_or_verb(before, word, after, tag):
    words = tbl_lsp.tag(before + word + after)
    assert next(one.upos for one in words if one.start == len(before)) == tag


def test_the_explanation_quotes_the_counts_that_decided(cli):
    """A teacher's text of manuals has "commit" mostly as a noun, and the treebank as a verb."""
    out = cli("explain", "The commit fixes two bugs").out
    sources = re.findall(r"uses in the (.*)", out)
    assert sources[:3] == ["training text", "tagged corpus", "training text"]
    assert "A rule made it a verb (present tense -s form), which it often is, because" in out
