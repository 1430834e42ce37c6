import gzip

import pytest

from tbl_lsp.errors import TblError
from tbl_lsp.training.corpora.tagged import GoldSentence, read_corpus
from tbl_lsp.training.tagger.gold_chunks import gold_chunks
from tests.support import DATA

TINY = (DATA / "tiny.conllu").read_text()


def read(tmp_path, data, name="corpus.txt"):
    (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_corpus([tmp_path / name]).sentences


@pytest.mark.parametrize(
    ("text", "forms", "labels"),
    [
        (
            "\tAdd/vb 1/2/cd and/or/cc //in\n",
            ["Add", "1/2", "and/or", "/"],
            ["_ vb", "_ cd", "_ cc", "_ in"],
        ),
        ("Add_VB a_b_NN 1/2_CD\n", ["Add", "a_b", "1/2"], ["_ VB", "_ NN", "_ CD"]),
        ("Dogs/NOUN bark/VERB\n", ["Dogs", "bark"], ["NOUN _", "VERB _"]),
        ("#/# 1/CD\n", ["#", "1"], ["_ #", "_ CD"]),
    ],
)
def test_tagged_text(tmp_path, text, forms, labels):
    assert read(tmp_path, text)[0][:2] == (forms, labels)


def test_ranges_and_empty_nodes_are_not_words(tmp_path):
    rows = ["1-2 don't _ _ _", "1 do _ AUX VBP", "2 n’t _ PART RB", "2.1 go _ VERB VB"]
    text = "# text = don't\n" + "".join(row.replace(" ", "\t") + "\t_" * 5 + "\n" for row in rows)
    words = ["do", "n't"], ["AUX VBP", "PART RB"], [], []
    assert read(tmp_path, text) == [GoldSentence(*words, "don't", (("don't", 0, 2),))]


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(TINY.encode()),
        TINY.encode("utf-8-sig"),
        TINY.encode("utf-16"),
        TINY.replace("\n", "\r\n"),
        TINY.replace("\n", "\r"),
        TINY.replace("\n\n", "\n\n\ufeff"),
        TINY.rstrip(),
    ],
    ids=["gzip", "bom", "utf-16", "crlf", "cr", "bom inside", "no last line end"],
)
def test_a_corpus_reads_the_same_however_it_was_saved(tmp_path, data):
    assert read(tmp_path, data, "CORPUS.DAT") == read_corpus([DATA / "tiny.conllu"]).sentences


def test_a_folder_is_read_in_order_without_its_notes(tmp_path):
    for name, text in {
        "b": "two/CD",
        "a": "one/CD",
        "README": "Not tagged.",
        ".hidden": "x",
    }.items():
        (tmp_path / name).write_text(text)
    assert [s.forms for s in read_corpus([tmp_path]).sentences] == [["one"], ["two"]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (TINY.replace("2\tdog\t_\t", "2\tdog\t", 1), r"corpus.txt:2: expected 10 .* found 9"),
        (TINY.replace("3\truns", "5\truns", 1), r"corpus.txt:3: expected word number 3"),
        (TINY.replace("NOUN\tNN", "_\t_", 1), r"corpus.txt:2: .*neither"),
        (TINY.replace("\t2\tdet", "\t9\tdet", 1), r"corpus.txt:1: the head '9'"),
        ("a/DT b/NN\nc/DT oops\n", r"corpus.txt:2: expected word/TAG, found 'oops'"),
        ("\n", r"corpus.txt: no tagged sentences"),
        (gzip.compress(TINY.encode())[:50], r"corpus.txt: damaged gzip"),
        (bytes(range(256)), r"corpus.txt: a binary file"),
    ],
    ids=range(8),
)
def test_a_malformed_corpus_is_reported_with_its_place(tmp_path, data, message):
    with pytest.raises(TblError, match=message):
        read(tmp_path, data)


def test_noun_phrases_keep_possessives_and_stop_at_prepositions():
    sentence = GoldSentence(
        "Ann 's very old bowl of soup fell".split(),
        [f"{tag} _" for tag in "PROPN PART ADV ADJ NOUN ADP NOUN VERB".split()],
        [5, 1, 4, 5, 8, 7, 5, 0],
        "nmod:poss case advmod amod nsubj case nmod root".split(),
    )
    assert "".join(gold_chunks(sentence)) == "BIIIIOBO"


def test_penns_tagged_files_are_read(tmp_path):
    (tmp_path / "a.pos").write_text(
        "*x*  Copyright  *x*\n\n==========\n\n[ The/DT kettle/NN ]\n\nboiled/VBD ./. ''/'' \n"
        "[ It/PRP ]\nheld/VBD \n[ 1\\/2/CD pint/NN|JJ ]\n==========\n[/( Yes/UH ]/)\n"
    )
    sentences = read_corpus([tmp_path / "a.pos"]).sentences
    assert [" ".join(s.forms) for s in sentences] == [
        "The kettle boiled . ''",
        "It held 1/2 pint",
        "[ Yes ]",
    ]
    assert sentences[1].labels == ["_ PRP", "_ VBD", "_ CD", "_ NN"]
