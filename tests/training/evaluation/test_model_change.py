import re

from tests.support import DATA, write


def compared(cli, *words):
    outcome = cli("train", *words, "-o", "m.json")
    assert outcome.status == 0
    return outcome.out.splitlines()[-2:]


def test_accuracy_is_of_sentences_that_the_new_model_has_not_seen(cli, tmp_path):
    write(tmp_path, {"c.txt": "We/PRON trust/VERB maps/NOUN\n" * 54 + "Very/ADV old/ADJ\n" * 6})
    assert compared(cli, "c.txt", "--compare-with", "bundled") == [
        "Accuracy: 0.0% on 6 held-out sentences, where the old model gets 100.0%.",
        "Hints: none at all, as the new model is not English with UPOS and Penn tags.",
    ]
    compared_model = (tmp_path / "m.json").read_bytes()
    cli("train", "c.txt", "-o", "m.json")
    assert (tmp_path / "m.json").read_bytes() == compared_model


def test_a_few_corrections_are_scored_as_they_are_and_lose_no_hints(cli):
    words = DATA / "corrections-v1.conllu", "--base", "bundled", "--compare-with", "bundled"
    accuracy, hints = compared(cli, *words)
    assert accuracy.startswith(
        "Accuracy: 100.0% on 1 training sentence, where the old model gets 83.3%"
    )
    assert re.fullmatch(r"Hints: loses none of the \d{3} .* adds no false hint\.", hints)


def test_a_model_from_little_text_loses_hints(cli):
    _, hints = compared(cli, DATA / "tiny.conllu", "--compare-with", "bundled")
    assert int(re.match(r"Hints: loses (\d+) of", hints)[1]) > 10


def test_the_old_model_may_have_other_tags_and_be_the_output(cli, tmp_path):
    write(tmp_path, {"own.txt": "We/PP trust/VV\n", "upos.txt": "We/PRON trust/VERB\n"})
    cli("train", "own.txt", "-o", "m.json")
    assert (
        "the old model has other tags" in compared(cli, "upos.txt", "--compare-with", "m.json")[0]
    )


def test_a_missing_old_model_is_named_before_any_training(cli, tmp_path):
    outcome = cli("train", DATA / "tiny.conllu", "--compare-with", "gone.json", "-o", "m.json")
    assert (outcome.status, outcome.out) == (2, "") and "gone.json" in outcome.err


def test_a_new_model_is_never_scored_on_its_own_few_sentences(cli, tmp_path):
    write(tmp_path, {"c.txt": "We/PRON trust/VERB maps/NOUN\nVery/ADV old/ADJ\n"})
    assert compared(cli, "c.txt", "--compare-with", "bundled")[0].startswith(
        "Accuracy: 0.0% on 1 held-out"
    )
    assert compared(cli, "c.txt", "--compare-with", "m.json")[0].endswith(
        "was trained on this corpus."
    )
