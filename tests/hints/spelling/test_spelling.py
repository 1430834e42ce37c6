"""Spelling, names and punctuation: in a sentence, in a document, and under their settings."""

import json

import pytest

from tbl_lsp.analysis.analysis import fix_all
from tbl_lsp.errors import TblError
from tbl_lsp.hints.spelling.spelling_model import (
    BUNDLED_SPELLING,
    bundled_spelling_model,
    read_spelling_model,
)
from tbl_lsp.hints.spelling.typos import typo_sequences
from tests.support import analyse, as_shown, assert_hints, cases, fixed, unmarked


@pytest.mark.parametrize("marked", cases("spelling.txt"))
def test_sentence(marked):
    assert_hints(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "Call `recieve` first.\n\nThen we recieve it.\n",
        "```\nrecieveData()\n```\n\nThen we recieve it.\n",
        "We ⟦recieve⟧ it.\n\nThey ⟦recieved⟧ it.\n\nShe ⟦recieves⟧ it.\n",
        "The ⟦contianer⟧ is full.\n",
        "The contianer is full.\n\n" * 3,
        "See [below](#instalation).\n\n# ⟦Instalation⟧\n",
        "We ⟦recieve⟧ it.\n\nThey ⟦recieve⟧ it.\n",
        "We receive it.\n\n" * 4 + "They ⟦recieve⟧ it.\n\n" * 3,
        "Use the builtin editor.\n\nUse a builtin theme.\n\nList the builtins.\n",
        "It is on ⟦Github⟧.\n\n" * 3,
        "Set `url` first.\n\nThe server sends the url to the client.\n",
        "Use a fitter.\n\nPick the fitter.\n\nThis section describes how to write a new fitter with a statistic.\n",
        "It takes funs.\n\nIt returns funs.\n\nRead more about funs.\n",
        "# ⟦Instalation⟧\n\n# ⟦Github⟧\n",
        "We recieve it. <!-- tbl-lsp: ignore spelling -->\n",
    ],
)
def test_the_document_vouches_for_its_own_words(marked):
    assert_hints(marked, "markdown")


@pytest.mark.parametrize(
    "marked",
    [
        "(It was late, and the bus had gone.\n\nSo we walked to the inn.)\n",
        "“It was late, and the bus had gone.\n\n“So we walked to the inn.”\n",
        "⟦“⟧It was late, and the bus had gone.\n\nSo we walked to the inn.\n",
        "He said, “It was late.\n\nWe left.\n\n" * 3,
        "It is simple. You can start the server with this command\n\n    serve\n",
        "It is simple. You will need three things\n\n- a pen\n",
        "It is simple. You can start the ⟦server→server.⟧\n\n## Next\n",
        "It is simple. You can read the [guide](guide.md)\n",
        "For the answer, see [Why is it late?](a.md). It is short.\n",
        "- It is simple. You can start the server\n",
        "Read it first ⟦(see the [guide](a.md).→(see the [guide](a.md)).⟧\n",
        "(" + "It was late, and the evening train had departed. " * 20 + "So we walked.)\n",
    ],
)
def test_marks_are_read_with_the_blocks_around_them(marked):
    assert_hints(marked, "markdown")


def test_edits_give_the_hints_of_a_fresh_open():
    analysis = analyse("", "markdown")
    slip, aside = "We recieve it.\n\n", "(It was late, and the bus had gone.\n\n"
    versions = [
        slip,
        slip * 3,
        slip * 2,
        slip + "`recieve`",
        slip,
        aside,
        aside + "We left.)",
        aside,
    ]
    found = [as_shown(analysis := analysis.edited(text)) for text in versions]
    assert found == [as_shown(analyse(text, "markdown")) for text in versions]
    assert list(map(len, found)) == [1, 3, 2, 0, 1, 1, 0, 1]


def test_a_projects_words_are_right_and_are_suggested():
    text = "We Recieve the recieves from Github with the ⟦quorblatt→quorblat⟧ tool."
    assert_hints(text, words=("recieve", "Github", "quorblat"))


@pytest.mark.parametrize(
    ("dialect", "marked"),
    [
        ("american", "The ⟦colour→color⟧ of the ⟦tyres→tires⟧ is gray, says the Labour Party."),
        ("british", "⟦Color→Colour⟧ is at the ⟦center→centre⟧ of what we organize or organise."),
        ("british", 'She wrote "the color is odd" beside `color` in the color of ink.'),
        ("british", "Set the background-color property."),
        ("british", "Their ⟦behavoir→behaviour⟧ was odd."),
        ("american", "Their ⟦behaivour→behavior⟧ was odd."),
        ("american", "They ⟦cancelled→canceled⟧ a license, as they practice three meters away."),
        ("british", "You need a ⟦license→licence⟧, and they ⟦practice→practise⟧ daily."),
        ("british", "It is three ⟦meters→metres⟧ from the gas meters."),
        ("british", "They license the work, as is good practice."),
        ("british-ise", "We ⟦organize→organise⟧ the size of the ⟦color→colour⟧ chart."),
        ("oxford", "We ⟦organise→organize⟧, advertise and analyse the ⟦color→colour⟧."),
        ("canadian", "We analyze the ⟦color→colour⟧ of the ⟦tyres→tires⟧ in the program."),
        ("australian", "We ⟦organize→organise⟧ the program at the ⟦center→centre⟧."),
    ],
)
def test_a_dialect_chooses_between_spellings(dialect, marked):
    assert_hints(marked, "markdown", dialect=dialect)


@pytest.mark.parametrize(
    ("dialect", "marked"),
    [
        ("any", "The color is gray.\n\nThe ⟦centre→center⟧ is not."),
        ("any", "The colour is here, and the ⟦center→centre⟧ is there."),
        ("british", "We organise the colours, and realise that they ⟦recognize→recognise⟧ it."),
        ("canadian", "We analyze the colour of the tires."),
    ],
)
def test_the_rarer_side_of_a_mix_gets_the_hints(dialect, marked):
    assert_hints(marked, dialect=dialect, checks={"mixed-spelling": "hint"})


def test_unknown_word_shows_every_unlisted_word_once():
    text = "We recieve a zorblax, a `zorblax`, a zorblax, a zorblax and a quorblat."
    found = analyse(text, "markdown", checks={"unknown-word": "hint"}, words=("quorblat",))
    assert [hint.code for hint in found.findings()] == ["spelling", *["unknown-word"] * 3]


def test_a_linked_heading_is_not_fixed_unasked():
    assert fix_all(analyse("See [it](#implementaiton).\n\n# Implementaiton\n", "markdown")) == []


@pytest.mark.parametrize(
    ("own", "marked"),
    [
        ("kubelet", "Restart the ⟦kubelt→kubelet⟧ now."),
        ("Zorblax", "We asked ⟦Zorbalx→Zorblax⟧ about it."),
        ("WidgetForge", "We use ⟦WidgetFroge→WidgetForge⟧ and ⟦JavaScipt→JavaScript⟧."),
        ("WidgetForge", "We use WidgetForges, OpenSSH and MySQLi."),
    ],
)
def test_a_slip_in_a_projects_own_word_is_found(own, marked):
    assert_hints(marked, words=(own,))


@pytest.mark.parametrize(
    "case", list(map(json.loads, cases("spelling.jsonl"))), ids=lambda case: case["text"][:40]
)
def test_hard_case(case):
    """Model-written inputs that went wrong here, or in the bug report at their url."""
    text, expected = case["text"], [word.strip() for word in case["expect"]]
    # The scorer reads this one as "parse" with "-ly", so it falls just short at `normal`.
    sensitivity = "high" if expected == ["parsely"] else "normal"
    found = analyse(text, case["language_id"], sensitivity=sensitivity).findings()
    assert list({text[hint.start : hint.end] for hint in found}) == expected
    assert "fixed" not in case or fixed(text, found[0]) == case["fixed"]


def test_fix_takes_only_a_spelling_that_is_nearly_certain():
    text = "The new implementaiton is faster."
    [hint] = fix_all(analyse(text))
    assert fixed(text, hint) == "The new implementation is faster."
    for doubtful in (f"{text}\n\n{text}", f"“{text}”", "Open teh door.", "Ask Mr. Implementaiton."):
        assert fix_all(analyse(doubtful)) == []


@pytest.mark.parametrize("marked", [m for m in cases("spelling.txt") if "⟦" not in m])
def test_fix_leaves_sound_text_alone_even_at_high_sensitivity(marked):
    assert fix_all(analyse(unmarked(marked), sensitivity="high")) == []


@pytest.mark.parametrize(
    ("code", "text"),
    [("missing-apostrophe", "We dont know."), ("word-spacing", "It rains alot here.")],
)
def test_a_check_that_is_off_does_not_return_as_spelling(code, text):
    assert analyse(text, checks={code: "off"}).findings() == []


@pytest.mark.parametrize(
    ("written", "meant", "kinds"),
    [
        ("occured", "occurred", ["undouble"]),
        ("teh", "the", ["swap"]),
        ("ont he", "on the", ["move space"]),
        ("implemention", "implementation", ["drop syllable"]),
        ("neccesary", "necessary", ["double", "undouble"]),
    ],
)
def test_slips_are_named(written, meant, kinds):
    assert kinds in [[slip.kind for slip in way] for way in typo_sequences(written, meant, 2)]


def test_the_model_is_small_and_suggests_no_slur():
    assert BUNDLED_SPELLING.stat().st_size < 2_000_000
    assert {"shit", "faggot"}.isdisjoint(bundled_spelling_model().words.suggestions)


@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        ("It rained. teh rope is wet and cold.", "The"),
        ("recieve the fruit before it goes bad.", "Receive"),
    ],
)
def test_a_slip_that_lacks_its_capital_gets_both_in_one_fix(text, corrected):
    [hint] = analyse(text).findings()
    assert (hint.code, hint.replacements[0]) == ("spelling", corrected)


@pytest.mark.parametrize(
    "end", [r"have.\cite{a}", r"have. \cite{a}", r"have.''\cite{a}", r"have ⟦\cite{a}⟧"]
)
def test_a_citation_may_follow_the_full_stop(end):
    opening = "``" * ("'" in end)
    assert_hints(
        f"It rained. It is {opening}the best of the posts that we {end}\n\nThe end is near.",
        "latex",
    )


def test_a_damaged_spelling_model_is_named(tmp_path):
    (path := tmp_path / "cut.zip").write_bytes(BUNDLED_SPELLING.read_bytes()[:100_000])
    with pytest.raises(TblError, match=r"cut\.zip: damaged spelling model"):
        read_spelling_model(path)
