"""What the encoder is trained on: real mistakes, and edited sentences with synthetic ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from random import Random

import numpy as np

from tbl_lsp.hints.models.encoder.encoder_inputs import PieceMaker, Word
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.encoder.corrupting import DenseCorrupter, corruption_rates, variants
from tbl_lsp.training.encoder.edit_table import edit_kinds
from tbl_lsp.training.encoder.samples import RealMistakes, Sample, sentences_in
from tbl_lsp.training.grammar.confusion_set_builder import confusion_set, counted_rates

_LONGEST_SENTENCE = 50
_VOCABULARY = 30_000
_SENTENCES_PER_PART = 2000
_REAL_SHARE = 0.06
_SOURCE_FLATTENING = 0.5
"""A file's share of the sentences is its size to this power, so small kinds of text count too."""
_SENTENCES_FOR_RATES = 60_000


class Curriculum:
    """A fixed series of *parts*, each of which is made from the seed alone, so a run can resume."""

    def __init__(
        self,
        sources: Sequence[Sequence[Passage]],
        real: RealMistakes,
        pieces: PieceMaker,
        words: int,
        seed: int,
    ) -> None:
        """`sources` has each file's passages, and `words` is how much to train on."""
        random, dictionary = Random(seed), bundled_model().lexicon.dictionary
        files = [[s for p in own for s in variants(sentences_in(p), random)] for own in sources]
        counts = Counter(word.text.lower() for own in files for words in own for word in words)
        self._sentences = list(_mixed([*files, real.corrected], words, random))
        common = [word for word, _ in counts.most_common(_VOCABULARY)]
        kinds = edit_kinds(common, real.made, dictionary)

        def end_pieces(words: list[str]) -> np.ndarray:
            own = (
                pieces.of_word(word.rpartition(" ")[2] or "x", word not in ",;-") for word in words
            )
            return np.array([(ids[0], ids[-1]) for ids in own], np.intp)

        self.table = confusion_set(kinds, counted_rates(kinds, real.made, real.meant), end_pieces)
        self.rates = corruption_rates(self.table, self._sentences[:_SENTENCES_FOR_RATES])
        self._corrupter = DenseCorrupter(self.table, self.rates, self._sentences)
        self._real = [
            sample
            for sample in real.samples
            if len(sample.words) <= _LONGEST_SENTENCE
            and any(pair in kinds for pair in (*sample.wrong.values(), *sample.missing.values()))
        ]
        random.shuffle(self._real)
        self._seed, self.parts = seed, -(-len(self._sentences) // _SENTENCES_PER_PART)

    def part(self, number: int) -> list[Sample]:
        random, size = Random(f"{self._seed} {number}"), _SENTENCES_PER_PART
        sentences = self._sentences[number * size : (number + 1) * size]
        first, count = number * int(size * _REAL_SHARE), int(len(sentences) * _REAL_SHARE)
        real = islice(cycle(self._real), first, first + count)
        return [*(self._corrupter.corrupt(words, random) for words in sentences), *real]


def _mixed(files: list[list[list[Word]]], words: int, random: Random) -> Iterator[list[Word]]:
    """Yield sentences until they hold so many words. A small file is read more than once."""
    files = [[s for s in own if 3 < len(s) <= _LONGEST_SENTENCE] for own in files]
    files = [random.sample(own, len(own)) for own in files if own]
    weights, readers = [len(own) ** _SOURCE_FLATTENING for own in files], list(map(cycle, files))
    while words > 0:
        yield (sentence := next(random.choices(readers, weights)[0]))
        words -= len(sentence)
