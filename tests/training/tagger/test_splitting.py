"""A model splits raw text as its corpus does."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tbl_lsp
from tests.support import DATA, write

BROWN = """``/`` It's/pps+bez a/at well-known/jj fact/nn ,/, ''/'' Tom's/np$ aunt/nn said/vbd ./.
We/ppss don't/do* know/vb --/-- and/cc cannot/md* ask/vb ./.
"""
FRENCH = [
    ("L'homme va au port aujourd'hui.", "L'/DET homme/NOUN va/VERB au=à/ADP+le/DET port/NOUN aujourd'hui/ADV ./PUNCT"),
    ("Dit-il qu'elle est peut-être là ?", "Dit/VERB -il/PRON qu'/SCONJ elle/PRON est/AUX peut-être/ADV là/ADV ?/PUNCT"),
    ("« L'ami dont il parle »", "«/PUNCT L'/DET ami/NOUN dont/PRON il/PRON parle/VERB »/PUNCT"),
]  # fmt: skip


def conllu(sentences):
    lines = []
    for text, tagged in sentences:
        lines.append(f"# text = {text}")
        number = 0
        for item in tagged.split():
            written, _, words = item.rpartition("=")
            if written:
                lines.append(f"{number + 1}-{number + 2}\t{written}" + "\t_" * 8)
            for form, tag in (word.split("/") for word in words.split("+")):
                lines.append(f"{(number := number + 1)}\t{form}\t_\t{tag}" + "\t_" * 6)
        lines.append("")
    return "\n".join(lines) + "\n"


@pytest.fixture
def french(cli, tmp_path):
    write(tmp_path, {"fr.conllu": conllu(FRENCH * 5)})
    assert cli("train", "fr.conllu", "-o", "fr.json").status == 0
    return "fr.json"


def test_a_brown_model_keeps_clitics_and_hyphens_and_knows_quotes(cli, tmp_path):
    write(tmp_path, {"brown": BROWN * 5})
    cli("train", "brown", "-o", "brown.json")
    text = "\"It’s a well-known fact,\" Tom's aunt said. We don't know — and cannot ask."
    assert cli("tag", "--model", "brown.json", stdin=text.encode()).out.splitlines() == [
        "\"/`` It’s/pps+bez a/at well-known/jj fact/nn ,/, \"/'' Tom's/np$ aunt/nn said/vbd ./.",
        "We/ppss don't/do* know/vb —/-- and/cc cannot/md* ask/vb ./.",
    ]


def test_a_brown_model_keeps_a_new_plurals_apostrophe(cli, tmp_path):
    write(tmp_path, {"brown": BROWN * 5})
    cli("train", "brown", "-o", "brown.json")
    words = tbl_lsp.tag("The girls' dog", model=tbl_lsp.load_model("brown.json"))
    assert [word.text for word in words] == ["The", "girls'", "dog"]


def test_a_french_model_splits_clitics_of_words_that_it_has_not_seen(cli, french):
    text = "L’enfant dont on parle est-il au port aujourd’hui, après-demain ?"
    words = tbl_lsp.tag(text, model=tbl_lsp.load_model(french))
    assert " ".join(word.text for word in words) == (
        "L’ enfant dont on parle est -il a u port aujourd’hui , après-demain ?"
    )
    rows = cli("tag", "--model", french, "--format", "conllu", stdin=b"Il va au port").out
    assert [row.split("\t")[:2] for row in rows.splitlines()[4:7]] == [
        ["3-4", "au"],
        ["3", "à"],
        ["4", "le"],
    ]


def test_evaluate_scores_raw_text_where_the_corpus_has_it(cli, french, tmp_path):
    def raw(*words):
        return json.loads(cli("evaluate", "--format", "json", *words).out)["raw_text_f1"]

    assert raw("fr.conllu", "--model", french) == {"words": 100, "upos": 100}
    assert raw("fr.conllu")["words"] < 70
    assert "From raw text: F1 words 100.00" in cli("evaluate", "fr.conllu", "--model", french).out
    write(tmp_path, {"plain": "We/PRP left/VBD"})
    assert raw("plain") is None


def test_a_saved_version_2_model_still_splits_and_tags():
    words = tbl_lsp.tag("L'homme va au port.", model=tbl_lsp.load_model(DATA / "model-v2.json"))
    assert [word.upos for word in words] == "DET NOUN VERB ADP DET NOUN PUNCT".split()


@given(
    st.lists(st.sampled_from([*"l'’- .\"(a\u0301\u00ad\ufb01İ", "qu'", "-il", "au", "n't"])).map(
        "".join
    )
)
def test_tokens_never_overlap_or_vanish(text):
    words = tbl_lsp.tag(text, model=tbl_lsp.load_model(DATA / "model-v2.json"))
    assert all(word.start < word.end for word in words)
    assert "".join(w.text for w in words) == "".join(w.text for w in tbl_lsp.tag(text))
