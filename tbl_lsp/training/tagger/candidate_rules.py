"""Candidate rules as integer keys, so that NumPy can count millions at once."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import product
from math import prod

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.rules import Condition, Rule
from tbl_lsp.tagging.table import Table
from tbl_lsp.training.tagger.gain_table import Keys
from tbl_lsp.training.tagger.templates import Template

KEY_BITS = 57
Reading = tuple[NDArray[np.int32], NDArray[np.bool_]]
"""What `CandidateRules.read` returns. Both arrays are looks × positions."""


class CandidateRules:
    """Encodes each rule that the templates allow as an integer key, and decodes keys as rules.

    Each template has a range of keys. Within that range, a key holds the rule's source label,
    target label and condition values as a mixed-radix number.

    A *look* is one feature at one offset in a probe's range. A template has a *variant* for each
    way to choose one look for each of its probes. All its variants share its range of keys.
    """

    def __init__(self, table: Table, templates: Sequence[Template]) -> None:
        self._table = table
        self._values = {name: list(column.codes) for name, column in table.columns.items()}
        self._pair_count = len(table.label_names) ** 2
        self._templates: list[Template] = []
        self._starts = [0]
        self.variants_by_template: list[slice] = []
        looks: dict[tuple[str, int, int], int] = {}
        width = max(map(len, templates))
        starts: list[int] = []
        variant_looks, scales = [], []
        for template in templates:
            sizes = [self._pair_count, *(len(self._values[probe.feature]) for probe in template)]
            if self._starts[-1] + prod(sizes) >= 2**KEY_BITS:
                continue  # this takes several word probes and a huge vocabulary
            first_variant, filler = len(starts), width - len(template)
            ranges = [[(f, a, offset) for offset in range(a, b + 1)] for f, a, b in template]
            for variant in product(*ranges):
                numbers = [looks.setdefault(look, len(looks)) for look in variant]
                starts.append(self._starts[-1])
                variant_looks.append(numbers + numbers[:1] * filler)
                scales.append([prod(sizes[:n]) for n in range(1, len(sizes))] + [0] * filler)
            self.variants_by_template.append(slice(first_variant, len(starts)))
            self._templates.append(template)
            self._starts.append(self._starts[-1] + prod(sizes))
        self._looks = looks
        self._variant_starts = np.array(starts, np.int64)
        self._variant_looks = np.array(variant_looks).T
        self._variant_scales = np.array(scales, np.int64).T

    def read(self, positions: Ints) -> Reading:
        """Return each look's value at each position, and whether the value is a repeat.

        A repeat was also seen at an earlier offset of the same probe, and must not count twice.
        """
        values = np.empty((len(self._looks), len(positions)), np.int32)
        repeated = np.zeros(values.shape, np.bool_)
        for (feature, first, offset), row in self._looks.items():
            values[row] = self._table.columns[feature].cells[positions + offset]
            for earlier in range(first, offset):
                repeated[row] |= values[row] == values[self._looks[feature, first, earlier]]
        return values, repeated

    def pairs(self, sources: Ints, targets: Ints) -> Keys:
        return (sources * len(self._table.label_names) + targets).astype(np.int64)

    def keys(
        self, pairs: Keys, reading: Reading, variants: slice
    ) -> tuple[Keys, NDArray[np.bool_]]:
        """Return a key for each variant and position, and a mask that leaves out the repeats."""
        values, repeated = reading
        keys = self._variant_starts[variants, None] + pairs
        counted = np.ones(keys.shape, np.bool_)
        for looks, scales in zip(self._variant_looks, self._variant_scales, strict=True):
            keys += values[looks[variants]] * scales[variants, None]
            counted &= ~repeated[looks[variants]]
        return keys, counted

    def rule(self, key: int, level: int, gain: float) -> Rule:
        number = bisect_right(self._starts, key) - 1
        rest, pair = divmod(key - self._starts[number], self._pair_count)
        conditions = []
        for probe in self._templates[number]:
            rest, code = divmod(rest, len(self._values[probe.feature]))
            conditions.append(Condition(*probe, self._values[probe.feature][code]))
        names = self._table.label_names
        source, target = divmod(pair, len(names))
        return Rule(names[source], names[target], tuple(conditions), level, gain, self._table.round)
