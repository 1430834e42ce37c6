"""The teacher: a pretrained encoder that is tuned on the corpus, and then labels other text."""

import hashlib
import time
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

import torch

from tbl_lsp.training.checkpoints import (
    SECONDS_BETWEEN_CHECKPOINTS,
    read_checkpoint,
    save_checkpoint,
    work_folder,
)
from tbl_lsp.training.corpora.tagged import GoldSentence, all_labels
from tbl_lsp.training.pretrained import identity_of, load_pretrained
from tbl_lsp.training.progress import Stages
from tbl_lsp.training.teacher.encoder_tagger import EncoderTagger, batches_by_length
from tbl_lsp.training.teacher.label_store import Forms, LabelStore
from tbl_lsp.training.teacher.tuning import new_optimiser, plan_batches, tune

_RECIPE = 1
"""Raise it when tuning changes, so that no run resumes from an older teacher's work."""
_SENTENCES_PER_SAVE = 500
_PIECES_PER_BATCH = 1500


class Teacher:
    """It keeps its work in `folder`, for any later run with the same name, corpus and seed."""

    def __init__(
        self, name: str, corpus: Sequence[GoldSentence], seed: int, stages: Stages
    ) -> None:
        self._name, self._corpus, self._seed, self._stages = name, corpus, seed, stages
        content = hashlib.sha256(ascii([sentence[:2] for sentence in corpus]).encode()).hexdigest()
        self.folder = work_folder("teacher", _RECIPE, identity_of(name), content, seed)
        self._store = LabelStore(self.folder)

    def label(self, sentences: Sequence[Forms], stage: str) -> list[GoldSentence]:
        if waiting := [forms for forms in sentences if forms not in self._store.labels]:
            tagger, advance = self._tagger, self._stages(stage)
            for start in range(0, len(waiting), _SENTENCES_PER_SAVE):
                some = waiting[start : start + _SENTENCES_PER_SAVE]
                self._store.add(zip(some, _predict(tagger, some), strict=True))
                advance(1 - (len(waiting) - start - len(some)) / len(sentences))
        return [GoldSentence(list(forms), self._store.labels[forms], [], []) for forms in sentences]

    @cached_property
    def _tagger(self) -> EncoderTagger:
        torch.manual_seed(self._seed)
        tagger = EncoderTagger(*load_pretrained(self._name), sorted(set(all_labels(self._corpus))))
        plan, optimiser = plan_batches(tagger, self._corpus, self._seed), new_optimiser(tagger)
        path, done = self.folder / "teacher.pt", 0
        if saved := read_checkpoint(path):
            tagger.load_state_dict(saved["weights"])
            if (done := saved["steps"]) == len(plan):
                return tagger.eval()
            optimiser.load_state_dict(saved["optimiser"])
        advance, saved_at = self._stages("Tuning the teacher"), time.monotonic()
        for steps in tune(tagger, optimiser, plan, done, self._seed):
            is_last = steps == len(plan)
            if is_last or time.monotonic() - saved_at >= SECONDS_BETWEEN_CHECKPOINTS:
                state = None if is_last else optimiser.state_dict()
                save_checkpoint(path, weights=tagger.state_dict(), optimiser=state, steps=steps)
                saved_at = time.monotonic()
            advance(steps / len(plan))
        return tagger.eval()


def _predict(tagger: EncoderTagger, sentences: Sequence[Forms]) -> Iterator[list[str]]:
    windows = [window for forms in sentences for window in tagger.windows(forms)]
    numbers: dict[int, list[int]] = {}
    with torch.inference_mode():
        for batch in batches_by_length(windows, _PIECES_PER_BATCH):
            best = tagger([windows[index] for index in batch]).argmax(dim=1)
            parts = best.split([len(windows[index].spans) for index in batch])
            numbers.update(zip(batch, (part.tolist() for part in parts), strict=True))
    labels = (tagger.labels[n] for n in chain(*(numbers[index] for index in sorted(numbers))))
    return ([next(labels) for _ in forms] for forms in sentences)
