"""The tagger's accuracy, and its speed beside NLTK's Brill tagger. Takes about eight minutes.

python -m benchmarks.tagger [--quick] [--release PYTHON_OF_AN_OLDER_TBL_LSP]
"""

import gc
import io
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from nltk.tag import AffixTagger, BrillTaggerTrainer, DefaultTagger, UnigramTagger
from nltk.tag.brill import fntbl37
from udtools import udeval

from benchmarks.common import ewt, long_document, parser, plain_sentences_right, show
from benchmarks.processes import timed_run
from benchmarks.tagging_speed import MEASURES
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.model_file import BUNDLED_MODEL, bundled_model, read_model
from tbl_lsp.text.boundaries import sentence_ends
from tbl_lsp.text.tokenizer import token_forms, token_spans
from tbl_lsp.training.corpora.tagged import read_corpus
from tbl_lsp.training.evaluation.accuracy import accuracy, evaluate
from tbl_lsp.training.tagger.refiner import refine
from tests.lsp_client import SERVER


def timed(action, *arguments, **options):
    gc.collect()
    gc.freeze()  # or else collections would also walk the other tagger's objects
    started = time.perf_counter()
    result = action(*arguments, **options)
    return time.perf_counter() - started, result


def flat_tree(conllu):
    """Make every word depend on the first, since `udeval` demands a dependency tree."""
    row = re.compile(r"(?m)^(\d+)((?:\t[^\t\n]*){5})\t_\t_")
    return row.sub(lambda m: m[1] + m[2] + ("\t0\troot" if m[1] == "1" else "\t1\tdep"), conllu)


def from_raw_text(path):
    gold = path.read_text("utf-8")
    marks = re.findall(r"(?m)^# (?:newpar|newdoc).*|^# text = (.*)", gold)
    text = "".join(f"{sentence} " if sentence else "\n\n" for sentence in marks)
    command = [*SERVER, "tag", "--format", "conllu"]
    ours = subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout
    sides = [
        udeval.load_conllu(io.StringIO(side), "", {}) for side in (gold, flat_tree(ours.decode()))
    ]
    return udeval.evaluate(*sides)


def measure_accuracy(data):
    test, dev = (read_corpus([ewt(data, split)]) for split in ("test", "dev"))
    result = evaluate(bundled_model(), test.sentences)
    for column, scores in result.accuracy.items():
        show(f"{column.upper()} on gold tokens: overall, known, unknown", tuple(scores))
    show("Noun phrase F1", result.phrase_f1)
    scorer = [sys.executable, data.parent / "tools" / "score_noun_verb.py"]
    score = subprocess.check_output([*scorer, "--command", shlex.join(SERVER)], text=True)
    show("Noun or verb", score.strip())
    cases = data.parent / "cases" / "tags.jsonl"
    show("Plain sentences", "{} of {}".format(*plain_sentences_right(cases)))
    raw = from_raw_text(ewt(data, "test"))
    for name in ("Words", "Sentences", "UPOS"):
        show(f"From raw text: {name} F1", f"{100 * raw[name].f1:.2f}")
    corrections = dev._replace(sentences=dev.sentences[::20])
    models = bundled_model(), refine(bundled_model(), corrections)
    for name, corpus in (
        (f"{len(corrections.sentences)} corrected sentences", corrections),
        ("test", test),
    ):
        before, after = (accuracy(model, corpus.sentences) for model in models)
        show(f"--base: UPOS on {name}, before and after", f"{before:.2f}, {after:.2f}")


def ten_times(text):
    """Return ten copies. Each respells a tenth of its longer words, to grow the vocabulary too."""
    word = re.compile(r"(?m)^(\d+\t)([A-Za-z]{5,})(?=\t)")

    def copy(n):
        return word.sub(
            lambda m: m[1] + "qz"[n % 2] * n * (sum(m[2].encode()) % 10 == n) + m[2], text
        )

    return "".join(map(copy, range(10)))


def measure_training(path):
    with tempfile.TemporaryDirectory() as folder:
        model, larger = Path(folder, "model.json.gz"), Path(folder, "larger.conllu")
        ours, memory = timed_run([*SERVER, "train", path, "-o", model])
        show("train, whole command", f"{ours:.1f} s, {memory:.0f} MB")
        larger.write_text(ten_times(path.read_text("utf-8")), "utf-8")
        run = timed_run([*SERVER, "train", larger, "-o", model])
        show("train on ten times the corpus", "{:.1f} s, {:.0f} MB".format(*run))
    sentences = read_corpus([path]).sentences
    pairs = [list(zip(s.forms, map(main_tag, s.labels), strict=True)) for s in sentences]
    start = UnigramTagger(pairs, backoff=AffixTagger(pairs, backoff=DefaultTagger("NOUN")))
    trainer = BrillTaggerTrainer(start, fntbl37(), deterministic=True)
    theirs, brill = timed(trainer.train, pairs, max_rules=1000)
    show("NLTK, its rule learning alone", f"{theirs:.0f} s, so ours is {theirs / ours:.0f}× faster")
    return brill


def measure_tagging(path, brill):
    sentences = []
    for paragraph in path.read_text("utf-8").split("\n\n"):
        spans = token_spans(paragraph)
        forms = token_forms(paragraph, spans)
        ends = sentence_ends(forms, spans)
        sentences += [forms[start:end] for start, end in zip([0, *ends], ends, strict=False)]
    words = sum(map(len, sentences))
    runs = []
    for _ in range(5):  # the taggers take turns, since a shared machine's speed drifts
        loading, model = timed(read_model, BUNDLED_MODEL)
        ours = [timed(model.tag, sentences, phrases=False)[0] for _ in range(2)]
        runs.append([loading, *ours, timed(brill.tag_sents, sentences)[0]])
    loading, cold, warm, theirs = map(statistics.median, zip(*runs, strict=True))
    show("NLTK tagging", f"{words / theirs:,.0f} words/s")
    for name, seconds in (("a newly loaded model", cold), ("its word cache filled", warm)):
        speed = f"{words / seconds:,.0f} words/s, {theirs / seconds:.0f}× NLTK"
        show(f"Tagging with {name}", speed)
    show("Bundled model", f"{BUNDLED_MODEL.stat().st_size / 1e6:.2f} MB, loads in {loading:.2f} s")


def compare_with_release(path, python):
    runs = {"this version": (sys.executable, []), "the release": (python, [])}
    for _ in range(7):
        for executable, own in runs.values():
            script = Path(__file__).with_name("tagging_speed.py")
            own.append(
                list(map(float, subprocess.check_output([executable, script, path]).split()))
            )
    ours, theirs = (map(statistics.median, zip(*own, strict=True)) for _, own in runs.values())
    for name, new, old in zip(MEASURES, ours, theirs, strict=True):
        show(f"Against the release: {name}", f"{1000 * new:.1f} ms, {old / new:.2f}× as fast")


def main():
    options = parser(__doc__)
    options.add_argument("--quick", action="store_true", help="accuracy only")
    options.add_argument("--release", help="the Python of another tbl-lsp, to compare speed with")
    arguments = options.parse_args()
    measure_accuracy(arguments.data)
    if arguments.release:
        compare_with_release(long_document(arguments.data), arguments.release)
    if not arguments.quick:
        brill = measure_training(ewt(arguments.data, "train"))
        measure_tagging(long_document(arguments.data), brill)


if __name__ == "__main__":
    main()
