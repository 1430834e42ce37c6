import json

import pytest

from tbl_lsp.analysis.analysis import fix_all
from tests.support import analyse, assert_hints, cases, fixed, unmarked


@pytest.mark.parametrize("marked", cases("mistakes.txt") + cases("sound.txt"))
def test_sentence(marked):
    assert_hints(marked)


@pytest.mark.parametrize("marked", cases("sound.txt") + cases("unsolved.txt"))
def test_fix_leaves_it_alone_even_at_high_sensitivity(marked):
    assert fix_all(analyse(unmarked(marked), sensitivity="high")) == []


@pytest.mark.parametrize(
    "case",
    list(map(json.loads, cases("grammar.jsonl") + cases("reading.jsonl"))),
    ids=lambda case: case["kind"],
)
def test_hard_case(case):
    """Model-written inputs that went wrong here, or in the bug report at their url."""
    text = case["text"]
    analysis = analyse(text, case["language_id"])
    if case.get("may_hint"):
        assert fix_all(analysis) == []
        return
    assert len(analysis.findings()) == len(case["expect"])
    for hint, expected in zip(analysis.findings(), case["expect"], strict=True):
        start = text.index(expected)
        assert hint.start <= start + len(expected) and start <= hint.end
        assert fixed(text, hint) == case.get("fixed", fixed(text, hint)) != text


@pytest.mark.parametrize(
    "text",
    [
        "# The file format change\n\n## the tests run\n",
        "| option | meaning |\n|---|---|\n| size | the buffer size limit |\n",
        "- the first step\n- user account settings\n- a few notes on this.\n",
        "* Returns: this\n\n## Legacy assertion mode\n",
        "Run this:\n\n    make\n\nand then you are done with it.\n",
        "If *items* is empty, the *names* argument is used, and *a* is ignored.\n",
    ],
)
def test_fragments_and_parameters_draw_no_hints(text):
    assert_hints(text, "markdown")
