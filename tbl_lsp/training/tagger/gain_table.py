"""A hash table of the running gains of millions of candidate rules, updated in batches."""

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.int64]
Gains = NDArray[np.int32]

_EMPTY = -1
_MAX_LOAD = 0.7
_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


class ScoreTable:
    """Maps a non-negative key to a row of `width` totals, by linear probing."""

    def __init__(self, expected: int, width: int) -> None:
        self._allocate(2 * expected + 1024, width)

    def _allocate(self, capacity: int, width: int) -> None:
        self._keys: Keys = np.full(capacity, _EMPTY, np.int64)
        self._totals: Gains = np.zeros((capacity, width), np.int32)
        self._used = 0

    def _slots(self, keys: Keys) -> NDArray[np.intp]:
        """Find or claim a slot for each of the keys, which must be distinct."""
        capacity = len(self._keys)
        hashes = (keys.view(np.uint64) * _GOLDEN_RATIO) >> np.uint64(32)
        slots = ((hashes * np.uint64(capacity)) >> np.uint64(32)).astype(np.intp)
        waiting, tried = np.arange(len(keys)), slots
        while len(waiting):
            free = (self._keys[tried] == _EMPTY).nonzero()[0]
            self._keys[tried[free]] = keys[free]
            found = self._keys[tried] == keys
            self._used += int(np.count_nonzero(found[free]))
            missed = (~found).nonzero()[0]
            waiting, keys, tried = waiting[missed], keys[missed], (tried[missed] + 1) % capacity
            slots[waiting] = tried
        return slots

    def add(self, keys: Keys, changes: Gains) -> Gains:
        """Add a row to each distinct key's totals, and return the new totals."""
        if self._used + len(keys) > _MAX_LOAD * len(self._keys):
            kept = (self._keys != _EMPTY) & self._totals.any(axis=1)
            old_keys, old_totals = self._keys[kept], self._totals[kept]
            self._allocate(2 * (len(old_keys) + len(keys)), changes.shape[1])
            self._totals[self._slots(old_keys)] = old_totals
        slots = self._slots(keys)
        totals: Gains = self._totals.take(slots, axis=0) + changes
        self._totals[slots] = totals
        return totals

    def get(self, key: int) -> list[int]:
        """Return the totals of one key."""
        capacity = len(self._keys)
        slot = ((key * int(_GOLDEN_RATIO)) % 2**64 >> 32) * capacity >> 32
        while self._keys[slot] not in (key, _EMPTY):
            slot = (slot + 1) % capacity
        totals: list[int] = self._totals[slot].tolist()
        return totals
