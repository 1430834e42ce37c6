import json

import conllu
import pytest

from tbl_lsp.analysis.tagged_words import word_at
from tbl_lsp.errors import TblError
from tbl_lsp.settings.corrections_file import CORRECTIONS_FILE, read_corrections, record_correction
from tbl_lsp.tagging.corrections import corrected
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.text.passages import Passage
from tests.support import DATA, analyse, write

SAVED = (DATA / "corrections-v1.conllu").read_text("utf-8")
TEXT = "Ask them to map `x`."
RULE = '[[patterns]]\nname = "no-map"\nmatch = "map/NOUN"\nmessage = "No."\nwrong = "Ask them to map `y`."'


def record(path, text, word, label):
    record_correction(path, word_at(analyse(text, "markdown"), text.index(word)).token, label)


def tags(path, text, word):
    model = corrected(bundled_model(), read_corrections(path), pytest.fail)
    tokens = (t for sentence in tag_passages(model, [Passage(text)])[0] for t in sentence.tokens)
    return [token.upos for token in tokens if token.text == word]


def test_version_1_is_written_and_is_conllu(tmp_path):
    record(tmp_path / "c", TEXT, "map", "VERB VB")
    # The other words' tags are the tagger's, and it has since learned this "to".
    assert (tmp_path / "c").read_text() == SAVED.replace("ADP\tIN", "PART\tTO")
    assert conllu.parse(SAVED)[0][3]["misc"] == {"Corrected": "Yes"}


def test_a_common_word_changes_only_between_the_same_neighbours(tmp_path):
    record(tmp_path / "c", "She read the book twice.", "book", "ADJ JJ")
    text = "He sold the book twice. He sold the book today."
    assert tags(tmp_path / "c", text, "book") == ["ADJ", "NOUN"]


def test_a_rare_word_changes_elsewhere_too(tmp_path):
    record(tmp_path / "c", "We like frobnix a lot.", "frobnix", "PROPN NNP")
    assert tags(tmp_path / "c", "They wrote it with frobnix.", "frobnix") == ["PROPN"]


def test_corrections_that_disagree_both_hold(tmp_path):
    record(tmp_path / "c", "We go to work today.", "work", "NOUN NN")
    record(tmp_path / "c", "We want to work today.", "work", "VERB VB")
    text = "We go to work today. We want to work today."
    assert tags(tmp_path / "c", text, "work") == ["NOUN", "VERB"]


def test_a_sentence_is_changed_in_place_and_the_file_keeps_its_form(tmp_path):
    def saved(text):
        return f"# Mine\n{text}".replace("\n", "\r\n").encode("utf-16")

    write(tmp_path, {"c": saved(SAVED)})
    record(tmp_path / "c", TEXT, "map", "ADJ JJ")
    assert (tmp_path / "c").read_bytes() == saved(
        SAVED.replace("map\t_\tVERB\tVB", "map\t_\tADJ\tJJ")
    )


@pytest.mark.parametrize("text", ["not CoNLL-U", SAVED.replace("= 1", "= 2")])
def test_a_file_that_cannot_be_read_is_left_alone_and_stops_check(cli, tmp_path, text):
    write(tmp_path, {CORRECTIONS_FILE: text, "a.md": "Eat a egg."})
    with pytest.raises(TblError):
        record(tmp_path / CORRECTIONS_FILE, TEXT, "map", "VERB VB")
    status, _, err = cli("check", "a.md", "--fix")
    assert (status, f"{CORRECTIONS_FILE}:" in err) == (2, True)
    assert [(tmp_path / name).read_text() for name in (CORRECTIONS_FILE, "a.md")] == [
        text,
        "Eat a egg.",
    ]


@pytest.mark.parametrize("label", ["NOUN\tNN", "NOUN\tVB", "NOUN\t_", "_\tNN"])
def test_check_follows_version_1_even_with_one_column_corrected(cli, tmp_path, label):
    write(tmp_path, {"tbl-lsp.toml": RULE, "docs/a.md": TEXT})
    assert (cli("check", "docs").status, cli("checks", "--test").status) == (0, 1)
    write(tmp_path, {CORRECTIONS_FILE: SAVED.replace("map\t_\tVERB\tVB", f"map\t_\t{label}")})
    assert [h["code"] for h in json.loads(cli("check", "docs", "--format", "json").out)] == [
        "no-map"
    ]
    assert cli("checks", "--test").status == 0


def test_an_unknown_tag_gets_a_warning_with_its_line(cli, tmp_path):
    write(tmp_path, {CORRECTIONS_FILE: SAVED.replace("map\t_\tVERB", "map\t_\tVREB"), "a.md": TEXT})
    status, _, err = cli("check", "a.md")
    assert (status, ".conllu:7: the model has no tag 'VREB VB'" in err) == (0, True)


def test_a_link_out_of_the_project_is_not_read(cli, tmp_path):
    as_noun = SAVED.replace("map\t_\tVERB\tVB", "map\t_\tNOUN\tNN")
    write(tmp_path, {"p/tbl-lsp.toml": RULE, "p/a.md": TEXT, "elsewhere": as_noun})
    (tmp_path / "p" / CORRECTIONS_FILE).symlink_to(tmp_path / "elsewhere")
    status, _, err = cli("check", "p")
    assert (status, "leads outside" in err) == (0, True)


def test_the_file_refines_a_model(cli, tmp_path):
    text = "The young impact the old."
    record(tmp_path / CORRECTIONS_FILE, text, "impact", "VERB VBP")
    record(tmp_path / CORRECTIONS_FILE, TEXT, "map", "VERB VB")
    assert cli("train", CORRECTIONS_FILE, "--base", "bundled", "-o", "m.json").status == 0
    assert "impact/NOUN" in cli("tag", stdin=text.encode()).out
    assert "impact/VERB" in cli("tag", "--model", "m.json", stdin=text.encode()).out


def test_a_correction_beside_inline_code_survives_refining(cli, tmp_path):
    text = "Put it in `make` now."
    record(tmp_path / CORRECTIONS_FILE, text, "in", "ADV RB")
    assert cli("train", CORRECTIONS_FILE, "--base", "bundled", "-o", "m.json").status == 0
    words = "tag", "--model", "m.json", "--language", "markdown"
    assert "in/ADV" in cli(*words, stdin=text.encode()).out
