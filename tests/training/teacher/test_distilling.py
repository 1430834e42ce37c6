"""The parts of `train --teacher` that need no PyTorch."""

from random import Random

import pytest

from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.training.corpora.tagged import GoldSentence, read_corpus
from tbl_lsp.training.tagger.tagger_trainer import train
from tbl_lsp.training.teacher.augmentation import augmented
from tbl_lsp.training.teacher.distiller import distil
from tbl_lsp.training.teacher.label_store import LabelStore
from tbl_lsp.training.teacher.sampling import hardest_first
from tests.support import DATA

TINY = DATA / "tiny.conllu"


def sentence(text):
    forms, *tags = zip(*(word.split("/") for word in text.split()), strict=True)
    return GoldSentence(list(forms), list(map(" ".join, zip(*tags, strict=True))), [], [])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--text", "."], "need --teacher"),
        (["--seed", 0], "need --teacher"),
        (["--teacher", "t"], "--teacher needs --text"),
        (["--teacher", "t", "--text", ".", "--base", "bundled"], "cannot go with --base"),
        (["--teacher", "t", "--text", ".", "--label-words", 0], "at least 1"),
        (["--teacher", "t", "--text", "."], "pip install '.[train]'"),
    ],
)
def test_it_says_what_is_missing(cli, monkeypatch, words, message):
    monkeypatch.setattr("tbl_lsp.training.pretrained.find_spec", lambda _: None)
    status, _, err = cli("train", TINY, "-o", "m.json", *words)
    assert (status, message in err) == (2, True)


def test_a_rule_learns_to_see_a_verb_beyond_its_reach():
    middle = "the/DET/DT big/ADJ/JJ old/ADJ/JJ red/ADJ/JJ fox/NOUN/NN"
    verb = sentence(f"Did/AUX/VBD {middle} dance/VERB/VB ?/PUNCT/.")
    noun = sentence(f"Was/AUX/VBD {middle} dance/NOUN/NN ?/PUNCT/.")
    corpus = read_corpus([TINY])
    model = distil(train(corpus), corpus, [verb, noun, noun] * 30)
    assert model.tag([verb.forms, noun.forms]).labels == verb.labels + noun.labels
    assert any(rule.round for rule in model.rules)


def test_statements_become_commands_questions_and_headings_with_their_labels():
    should = "The/DET/DT boy/NOUN/NN should/AUX/MD water/VERB/VB the/DET/DT roses/NOUN/NNS"
    matters = "The/DET/DT price/NOUN/NN matters/VERB/VBZ"
    given = [sentence(f"{text} ./PUNCT/.") for text in (should, matters)] * 60
    made = list(augmented(given, bundled_model().lexicon, Random(0)))
    for expected in (
        "Water/VERB/VB the/DET/DT roses/NOUN/NNS ./PUNCT/.",
        "Water/VERB/VB the/DET/DT Roses/NOUN/NNS",
        "Does/AUX/VBZ the/DET/DT price/NOUN/NN matter/VERB/VB ?/PUNCT/.",
    ):
        assert sentence(expected) in made
    verbs = {new.forms[2] for new in made if new.labels == given[1].labels} - {"matters"}
    entries = bundled_model().lexicon.entries(sorted(verbs))
    assert len(entries) > 5
    assert all(e.choices[0][0].startswith("NOUN") and "VBZ" in e.classes for e in entries)


def test_sentences_like_those_that_the_student_gets_wrong_are_labelled_first():
    agreed = sentence("They/PRON/PRP can/AUX/MD run/VERB/VB")
    disputed = sentence("The/DET/DT dog/VERB/VB")
    easy, hard = ("We", "can", "run"), ("The", "dog")
    student = train(read_corpus([TINY]))
    assert hardest_first([easy, hard], student, [agreed, disputed] * 20) == [hard, easy]


def test_version_1_of_the_teachers_labels_still_opens(tmp_path):
    (tmp_path / "labels-v1.jsonl").write_bytes((DATA / "labels-v1.jsonl").read_bytes())
    assert LabelStore(tmp_path).labels == {("Go", "!"): ["VERB VB", "PUNCT ."]}
