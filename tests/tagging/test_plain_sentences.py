"""Kinds of sentence in which a word could be a noun or a verb. The sentences are model-written."""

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
