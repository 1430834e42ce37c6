"""Words as the LSTM sees them: a few features each, and never a tag.

The features give saved hint models their meaning: changing one needs a new format version.
"""

from collections.abc import Sequence
from itertools import count, filterfalse, repeat

import numpy as np

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser_features import FIRST, spell_out

EDGE, NOTHING = "<edge>", "<nothing>"
"""Keys for the end of a sentence, and for no word at all. Every `Encoding` numbers them 0, 1."""

GROUPS = ("word", "shape", "classes", "like", "casing", "ending")
"""A word has one feature from each group. Feature n stands for any rare value of group n."""

_USUALLY_CAPITAL = ("4", "5")
_MOST_REMEMBERED_WORDS = 40_000


def feature_values(keys: Sequence[str], dictionary: Dictionary) -> list[list[str]]:
    """Return a list for each of `GROUPS`, holding each lexicon key's value in that group."""
    _, lowers, shapes, facts = spell_out(keys, dictionary)
    # The capital that opens a sentence says nothing, unless the word usually has one.
    for n, key in enumerate(keys):
        is_capital = key[0] == FIRST and shapes[n] in ("title", "letter") and lowers[n] != "i"
        is_listed = facts.casings[n] or facts.classes[n]
        if is_capital and is_listed and facts.casings[n] not in _USUALLY_CAPITAL:
            shapes[n] = "lower"
    by_case = zip(shapes, facts.lower_clusters, facts.capital_clusters, strict=True)
    clusters = [(a or b) if shape == "lower" else (b or a) for shape, a, b in by_case]
    likes = [dictionary.cluster_names.get(cluster, ("",))[0] for cluster in clusters]
    casings = [f"{shape} {casing}" for shape, casing in zip(shapes, facts.casings, strict=True)]
    endings = [w[-1:] if len(w) < 5 else w[-2:] if len(w) < 7 else w[-3:] for w in lowers]
    return [lowers, shapes, facts.classes, likes, casings, endings]


class Vocabulary:
    def __init__(self, values: Sequence[list[str]]) -> None:
        """`values` lists, for each group, the values that have a row of their own."""
        self.values = values
        rows = count(len(GROUPS))
        self._rows = [dict(zip(group, rows, strict=False)) for group in values]
        self.size = len(GROUPS) + sum(map(len, values))
        self.words = self._rows[0]
        self._dictionary: Dictionary | None = None
        self._known: dict[str, bytes] = {}

    def features(self, keys: Sequence[str], dictionary: Dictionary) -> Ints:
        """Return a row of feature numbers for each key."""
        groups = enumerate(zip(self._rows, feature_values(keys, dictionary), strict=True))
        columns = [list(map(rows.get, values, repeat(rare))) for rare, (rows, values) in groups]
        return np.array(columns, np.intp).T

    def remembered_features(self, keys: Sequence[str], dictionary: Dictionary) -> Ints:
        if dictionary is not self._dictionary or len(self._known) > _MOST_REMEMBERED_WORDS:
            self._dictionary, self._known = dictionary, {}
        known = self._known
        if new := sorted(filterfalse(known.__contains__, keys)):
            rows = self.features(new, dictionary).astype(np.int32)
            known.update(zip(new, map(np.ndarray.tobytes, rows), strict=True))
        packed = b"".join(map(known.__getitem__, keys))
        return np.frombuffer(packed, np.int32).reshape(-1, len(GROUPS)).astype(np.intp)
