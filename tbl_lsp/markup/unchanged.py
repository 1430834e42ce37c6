"""What two versions of a source have in common."""

from typing import NamedTuple

_STRIDE = 1 << 15


class Unchanged(NamedTuple):
    """The lengths of the common prefix (`head`) and suffix (`tail`). They never overlap."""

    head: int = 0
    tail: int = 0

    def and_in(self, other: "Unchanged") -> "Unchanged":
        """Return what is unchanged by both of two edits."""
        return Unchanged(min(self.head, other.head), min(self.tail, other.tail))


def unchanged(old: str, new: str) -> Unchanged:
    most = min(len(old), len(new))
    head = _shared(old, new, most, from_end=False)
    return Unchanged(head, _shared(old, new, most - head, from_end=True))


def _shared(old: str, new: str, most: int, *, from_end: bool) -> int:
    size, stride = 0, _STRIDE
    while stride and size < most:
        further = min(size + stride, most)
        span = slice(-further, -size or None) if from_end else slice(size, further)
        if old[span] == new[span]:
            size = further
        else:
            stride //= 2
    return size
