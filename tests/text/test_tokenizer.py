import pytest

import tbl_lsp


def sentences(text):
    found = {}
    for word in tbl_lsp.tag(text):
        assert text[word.start : word.end] == word.text
        found.setdefault(word.sentence, []).append(word.text)
    return " ¶ ".join("|".join(words) for words in found.values())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I don't, can't and won’t.", "I|do|n't|,|ca|n't|and|wo|n’t|."),
        ("She's at Tom's; we'd've gone", "She|'s|at|Tom|'s|;|we|'d|'ve|gone"),
        ("We cannot. Gonna go", "We|can|not|. ¶ Gon|na|go"),
        ("the dogs' bowls", "the|dogs|'|bowls"),
        ("Dr. J. Smith left the U.S. on Nov. 3.", "Dr.|J.|Smith|left|the|U.S.|on|Nov.|3|."),
        ("Buy pears, etc. Then go.", "Buy|pears|,|etc. ¶ Then|go|."),
        ("See fig. 2. I ate a fig. It was good.", "See|fig.|2|. ¶ I|ate|a|fig|. ¶ It|was|good|."),
        ("$1,200.50, 5% and 10:30pm on 1/2/2020", "$|1,200.50|,|5|%|and|10:30|pm|on|1/2/2020"),
        ("a 15-year e-mail co-op", "a|15|-|year|e-mail|co-op"),
        ("(see https://example.org/a_b?c=1).", "(|see|https://example.org/a_b?c=1|)|."),
        ("Write to jo.b@example.org.", "Write|to|jo.b@example.org|."),
        ("Fun👩‍👩‍👧👍🏽🇫🇷 :)", "Fun|👩‍👩‍👧|👍🏽|🇫🇷|:)"),
        ('"Stop!" she said. "Now."', '"|Stop|!|"|she|said|. ¶ "|Now|.|"'),
        ("It wraps over\ntwo lines.\n\nNew one", "It|wraps|over|two|lines|. ¶ New|one"),
        ("Dear Sam\nThanks for this.", "Dear|Sam ¶ Thanks|for|this|."),
        ("cafe\u0301 au\u00a0lait", "cafe\u0301|au|lait"),
        ("in the 1990's and '80s", "in|the|1990's|and|'80s"),
        ("", ""),
    ],
)
def test_splits_as_the_treebank_does(text, expected):
    assert sentences(text) == expected


def test_typography_does_not_change_tags():
    plain = '"She didn\'t see the café," he said.'
    typeset = "“She didn’t see\u00a0the cafe\u0301,” he sa\u00adid."
    assert [w.xpos for w in tbl_lsp.tag(typeset)] == [w.xpos for w in tbl_lsp.tag(plain)]
