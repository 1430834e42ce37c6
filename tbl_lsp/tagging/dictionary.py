"""Facts about words that do not come from the training corpus."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.text.sorted_lines import SortedLines

ENGLISH_DICTIONARY = Path(__file__).parents[1] / "models" / "en_dictionary.json.gz"
DICTIONARY_NOTICE = (
    "The dictionary's word classes are derived from lemminflect 0.2.3 (© 2019 Brad Jascob, MIT), "
    "whose tables derive from the SPECIALIST Lexicon of the US National Library of Medicine, a US "
    "Government product. They are changed: each form is put in lower case and listed with its Penn "
    "tags, without its lemma. Its clusters and casing are derived from spacy-lookups-data 1.0.5 "
    "(© 2019 ExplosionAI GmbH, MIT)."
)
_MOST_REMEMBERED = 5000
_NO_CLUSTER = ("", "", "")
_NO_FIELDS = "   "


class Facts(NamedTuple):
    classes: str
    """The Penn tags that a dictionary allows, joined by commas."""
    lower_cluster: tuple[str, ...]
    """The lower-case form's word cluster and two wider clusters, each named by a common word."""
    capital_cluster: tuple[str, ...]
    casing: str
    """How often the word has a capital, from "0" for nearly never to "5" for nearly always."""


class FactColumns(NamedTuple):
    """The facts of many words, with clusters given by number. An unknown fact is ""."""

    classes: list[str]
    lower_clusters: list[str]
    capital_clusters: list[str]
    casings: list[str]


@dataclass
class Dictionary:
    clusters: list[str] = field(default_factory=list)
    words: SortedLines = field(default_factory=SortedLines)
    """Sorted lines of: word, classes, lower-case cluster, capitalised cluster and casing."""

    def __post_init__(self) -> None:
        self.cluster_names = {
            str(n): tuple(line.split(" ")) for n, line in enumerate(self.clusters)
        }
        self._known: dict[str, Facts] = {}

    def look_up_all(self, lowers: Sequence[str]) -> FactColumns:
        rests = [self.words.after(lower + " ") or _NO_FIELDS for lower in lowers]
        fields = " ".join(rests).split(" ")
        if len(fields) != 4 * len(rests):  # a word with a space in it matched part of a line
            fields = " ".join(r if r.count(" ") == 3 else _NO_FIELDS for r in rests).split(" ")
        return FactColumns(*(fields[n::4] for n in range(4)))

    def look_up(self, lower: str) -> Facts:
        if lower not in self._known:
            if len(self._known) > _MOST_REMEMBERED:
                self._known = {}
            [classes], [usual], [capital], [casing] = self.look_up_all([lower])
            names = self.cluster_names.get
            self._known[lower] = Facts(
                classes, names(usual, _NO_CLUSTER), names(capital, _NO_CLUSTER), casing
            )
        return self._known[lower]
