import json
import sys

import conllu
import pytest

import tbl_lsp
from tbl_lsp.cli.main import main
from tests.support import DATA


def test_version(cli):
    assert cli("--version")[:2] == (0, f"tbl-lsp {tbl_lsp.__version__}\n")


def test_bare_at_a_terminal_prints_help(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    assert main([]) == 0
    assert "usage: tbl-lsp" in capsys.readouterr().out


def test_tag_as_text_and_json(cli):
    text = b"We didn't trust the map. The house belongs to a trust."
    first, second = cli("tag", stdin=text).out.splitlines()
    assert first == "We/PRON did/AUX n't/PART trust/VERB the/DET map/NOUN ./PUNCT"
    assert "trust/NOUN" in second
    word = json.loads(cli("tag", "--format", "json", stdin=text).out)[0][3]
    assert word == {"text": "trust", "upos": "VERB", "xpos": "VB", "start": 10, "end": 15}


def test_conllu_output_rebuilds_its_text(cli):
    [sentence] = conllu.parse(
        cli("tag", "--format", "conllu", stdin="I didn’t,\nso go.".encode()).out
    )
    assert sentence.metadata["text"] == "I didn’t, so go."
    assert [(row["id"], row["form"]) for row in sentence if row["misc"]] == [
        ((2, "-", 3), "didn’t"),
        (6, "go"),
    ]


def test_tagging_plain_text_drops_no_character(cli):
    text = "# A\n> b\n- c `d` *e* --f g()\n====\n```\nh\n"
    words = json.loads(cli("tag", "--format", "json", stdin=text.encode()).out)
    assert "".join(word["text"] for sentence in words for word in sentence) == "".join(text.split())


def test_conllu_input_keeps_all_but_the_tags(cli):
    gold = "# note\n" + (DATA / "tiny.conllu").read_text().split("\n\n")[0] + "\n\n"
    blank = gold.replace("NOUN\tNN", "_\t_").replace("VERB\tVBZ", "X\tX")
    assert (
        cli("tag", "--input", "conllu", "--model", DATA / "model-v1.json", stdin=blank.encode()).out
        == gold
    )


def test_explain_names_the_lexicon_the_guesser_and_each_rule(cli):
    text = cli("explain", "They want to book a glorpification.").out
    assert "The lexicon starts it as a noun" in text
    assert "A rule made it a verb (base form), because the word before is a particle" in text
    assert "not in the lexicon, so the guesser starts it as a noun (singular): it " in text


@pytest.mark.parametrize("options", [[], ["--phrases"]])
def test_every_rule_reads_as_a_sentence(cli, options):
    rules = json.loads(cli("rules", "--format", "json", *options).out)
    assert len(cli("rules", *options).out.splitlines()) == len(rules) + 1 > 50
    assert all(rule["gain"] > 0 and rule["text"].startswith("Change ") for rule in rules)
    assert [rule["text"] for rule in rules if " _" in rule["text"] or "  " in rule["text"]] == []


def test_python_interface():
    assert tbl_lsp.tag("`x` runs", language="markdown")[0] == tbl_lsp.TaggedWord(
        "`x`", 0, 3, "PROPN", "NNP", 0
    )
    [hint] = tbl_lsp.check("Fine.\nShe walk home.")
    assert (hint.code, hint.line, hint.column, hint.replacements) == (
        "subject-verb-agreement",
        2,
        5,
        ("walks",),
    )
    with pytest.raises(tbl_lsp.TblError, match="unknown language 'word'"):
        tbl_lsp.check("", language="word")
