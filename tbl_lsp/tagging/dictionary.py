"""Facts about words that do not come from the training corpus."""

from bisect import bisect_left
from dataclasses import dataclass, field
from pathlib import Path
from sys import intern
from typing import NamedTuple

ENGLISH_DICTIONARY = Path(__file__).parents[1] / "models" / "en_dictionary.json.gz"
NO_CLUSTER = ("", "", "")


class Facts(NamedTuple):
    classes: str = ""
    """The Penn tags that a dictionary allows, joined by commas."""
    lower_cluster: tuple[str, ...] = NO_CLUSTER
    """Common words used like the lower-case form: the closest, then two looser likenesses."""
    capital_cluster: tuple[str, ...] = NO_CLUSTER
    casing: str = ""
    """From "0", nearly always lower case, to "5", nearly always capitalised."""


NO_FACTS = Facts()


@dataclass
class Dictionary:
    clusters: list[str] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    """Sorted lines: word, classes, cluster number in lower case and capitalised, casing."""

    def __post_init__(self) -> None:
        self._clusters = {str(n): tuple(names.split(" ")) for n, names in enumerate(self.clusters)}

    def look_up(self, lower: str) -> Facts:
        prefix = lower + " "
        index = bisect_left(self.words, prefix)
        if index == len(self.words) or not self.words[index].startswith(prefix):
            return NO_FACTS
        fields = self.words[index].split(" ")
        if len(fields) != 5 or fields[0] != lower:
            return NO_FACTS
        cluster = self._clusters.get
        classes = intern(fields[1])
        return Facts(
            classes, cluster(fields[2], NO_CLUSTER), cluster(fields[3], NO_CLUSTER), fields[4]
        )
