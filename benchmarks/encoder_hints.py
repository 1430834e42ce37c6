"""Measure the share of people's corrections that the encoder also suggests, by cross-validation.

python -m benchmarks.encoder_hints [--cache FILE]

It uses the installed encoder, which was trained on other repositories. As in `benchmarks.hints`,
the scorer and the gate are fitted again without each fold.
"""

import json
import pickle
import sys
import tempfile
from copy import copy
from pathlib import Path

from benchmarks.common import parser, show
from benchmarks.hints import in_folds, owner
from scripts.edited_prose import held_out_from_encoder
from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import BATCH_SIZE, Analyser, batches
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.markup.formats import named_format
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.training.corpora.corrected import read_fixes
from tbl_lsp.training.encoder.calibration import calibrated
from tbl_lsp.training.grammar.hint_trainer import learn_confusions


class Remembering:
    """An encoder that reads each sentence once, however many folds ask for it."""

    def __init__(self, encoder, known):
        self.adapter, self._encoder, self._known = encoder.adapter, encoder, known

    def score(self, sentences):
        keys = ["\0".join(" " * w.follows_space + w.text for w in words) for words in sentences]
        new = {
            key: words for key, words in zip(keys, sentences, strict=True) if key not in self._known
        }
        self._known.update(zip(new, self._encoder.score(list(new.values())), strict=True))
        return [self._known[key] for key in keys]


def hints_for(rows, analyser, hint_type):
    """Each side of each row is a document of its own, as it is for `score_fixes.py`."""
    analyses = [
        Analysis(analyser, named_format(row["format"]), row[side] + "\n")
        for row in rows
        for side in ("before", "after")
    ]
    for batch in batches(
        analyser.unchecked(p for a in analyses for p in a.unchecked()), BATCH_SIZE
    ):
        analyser.check(batch)
    found = [
        [hint_type(f.code, f.start, f.end, next(iter(f.replacements), None)) for f in a.findings()]
        for a in analyses
    ]
    return list(zip(found[::2], found[1::2], strict=True))


def without_fold(encoder, held_out, rows, fold):
    """Return a hint model and an encoder that have not seen the fold's corrections.

    The hint model keeps its scorer, which decides no hint in a sentence that the encoder reads.
    """
    scored, bundled = set(map(owner, fold)), bundled_hint_model()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fixes.jsonl")
        path.write_text("".join(json.dumps(r) + "\n" for r in rows if owner(r) not in scored))
        fixes = read_fixes(path)
    model = HintModel(bundled.lstm, learn_confusions(bundled.lstm, fixes), bundled.scorer)
    refitted = copy(encoder)
    refitted.adapter = calibrated(encoder, model, held_out, fixes, 0, lambda _: id)
    return model, refitted


def main():
    options = parser(__doc__)
    options.add_argument("--cache", type=Path, help="keeps the encoder's scores between runs")
    arguments = options.parse_args()
    sys.path.insert(0, str(arguments.data.parent / "tools"))
    import score_fixes

    installed, cache = load_installed(), arguments.cache
    caches = pickle.loads(cache.read_bytes()) if cache and cache.exists() else {}
    encoder = Remembering(installed, caches.setdefault(installed.adapter.fingerprint, {}))
    rows = score_fixes.read_rows(arguments.data / "fixes" / "dev.jsonl")
    held_out, folds = held_out_from_encoder(arguments.data), in_folds(rows)
    results = {"read whole": [], "behind the gate": []}
    for fold in folds:
        model, refitted = without_fold(encoder, held_out, rows, fold)
        for name, hints in results.items():
            reader = Reader(refitted, reads_all=name == "read whole")
            analyser = Analyser(bundled_model(), Settings(), model, reader)
            hints += hints_for(fold, analyser, score_fixes.Hint)
        if cache:
            cache.write_bytes(pickle.dumps(caches))
    rows = [row for fold in folds for row in fold]
    for name, hints in results.items():
        for kind, n in sorted(score_fixes.tally(rows, hints).items(), key=lambda k: -k[1]["edits"]):
            if kind == "GRAMMAR" or (name == "read whole" and kind not in ("SPELLING", "ALL")):
                shares = f"{n['found'] / n['edits']:.1%}, {n['fixed'] / n['edits']:.1%}"
                show(f"{name}: {kind}, found and fixed of {n['edits']}", shares)
        show(f"{name}: hints left per 10,000 words", f"{score_fixes.left_per_10k(rows, hints):.1f}")


if __name__ == "__main__":
    main()
