"""What the cross-validated benchmarks share."""

import json
import pickle
import sys
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.common import show
from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import BATCH_SIZE, batches
from tbl_lsp.markup.formats import named_format
from tbl_lsp.training.corpora.corrected import read_fixes

FOLDS = 4


def scoring_tool(data):
    sys.path.insert(0, str(data.parent / "tools"))
    import score_fixes

    return score_fixes


def owner(row):
    return row["repo"].split("/")[0]


def in_folds(rows):
    """Split the rows into folds by owner, since an owner's repositories share writers and words."""
    folds = [[] for _ in range(FOLDS)]
    for name, _ in Counter(map(owner, rows)).most_common():
        min(folds, key=len).extend(row for row in rows if owner(row) == name)
    return folds


def fixes_outside(fold, rows):
    scored = set(map(owner, fold))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fixes.jsonl")
        path.write_text("".join(json.dumps(r) + "\n" for r in rows if owner(r) not in scored))
        return read_fixes(path)


def hints_for(rows, analyser, hint_type):
    """Each side of each row is a document of its own, as it is for `score_fixes.py`."""
    analyses = [
        Analysis(analyser, named_format(row["format"]), row[side] + "\n")
        for row in rows
        for side in ("before", "after")
    ]
    unchecked = analyser.unchecked(p for a in analyses for p in a.unchecked())
    for batch in batches(unchecked, BATCH_SIZE):
        analyser.check(batch)
    found = [
        [hint_type(f.code, f.start, f.end, next(iter(f.replacements), None)) for f in a.findings()]
        for a in analyses
    ]
    return list(zip(found[::2], found[1::2], strict=True))


def show_tally(tool, name, rows, hints, *, by_kind):
    for kind, n in sorted(tool.tally(rows, hints).items(), key=lambda k: -k[1]["edits"]):
        if kind == "GRAMMAR" or (by_kind and kind not in ("SPELLING", "non-word", "ALL")):
            shares = f"{n['found'] / n['edits']:.1%}, {n['fixed'] / n['edits']:.1%}"
            show(f"{name}: {kind}, found and fixed of {n['edits']}", shares)
    show(f"{name}: hints left per 10,000 words", f"{tool.left_per_10k(rows, hints):.1f}")


class Remembering:
    """An encoder that reads each sentence once, however many folds or runs ask for it."""

    def __init__(self, encoder, cache):
        self.adapter, self._encoder, self._cache = encoder.adapter, encoder, cache
        self._all = pickle.loads(cache.read_bytes()) if cache and cache.exists() else {}
        self._known = self._all.setdefault(encoder.adapter.fingerprint, {})

    def score(self, sentences):
        keys = ["\0".join(" " * w.follows_space + w.text for w in words) for words in sentences]
        new = {k: words for k, words in zip(keys, sentences, strict=True) if k not in self._known}
        self._known.update(zip(new, self._encoder.score(list(new.values())), strict=True))
        return [self._known[key] for key in keys]

    def save(self):
        if self._cache:
            self._cache.write_bytes(pickle.dumps(self._all))
