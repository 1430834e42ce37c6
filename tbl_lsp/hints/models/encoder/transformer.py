"""The installed encoder: DistilRoBERTa with the adapter merged in, run by CTranslate2 at 8 bits."""

import mmap
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder.adapter import TOKENIZER_FILE, Adapter
from tbl_lsp.hints.models.encoder.encoder_inputs import PieceMaker, Pieces, Word
from tbl_lsp.hints.models.encoder.heads import EditScores, Heads

VECTORS_FILE = "vectors.f16"
_PIECES_PER_BATCH = 256
"""A larger batch is no faster, and its activations take more memory."""


def batches_of(pieces: Sequence[Pieces], most: int) -> Iterator[list[int]]:
    """Group the sentences' indexes by length, so that little of each batch is padding."""
    batch: list[int] = []
    for index in sorted(range(len(pieces)), key=lambda index: len(pieces[index].ids)):
        if batch and (len(batch) + 1) * len(pieces[index].ids) > most:
            yield batch
            batch = []
        batch.append(index)
    if batch:
        yield batch


class _Loaded(NamedTuple):
    maker: PieceMaker
    model: Any
    heads: Heads
    vectors: mmap.mmap


class Encoder:
    """It uses one core, and any one thread may call it. It can be sent to another process."""

    def __init__(self, folder: Path, adapter: Adapter, digest: str = "") -> None:
        """`digest` identifies the files of an installed encoder."""
        self.folder, self.adapter, self.digest = folder, adapter, digest
        self._loaded: dict[int, _Loaded] = {}
        """By process id. A forked child lacks the model's thread, so it can neither use its
        parent's model nor free it."""

    def __reduce__(self) -> tuple[object, ...]:
        return Encoder, (self.folder, self.adapter, self.digest)

    def _load(self) -> _Loaded:
        import ctranslate2
        from tokenizers import Tokenizer

        tokenizer = Tokenizer.from_file(str(self.folder / TOKENIZER_FILE))
        with (self.folder / VECTORS_FILE).open("rb") as file:
            vectors = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        return _Loaded(
            PieceMaker(lambda text: tokenizer.encode(text, add_special_tokens=False).ids),
            ctranslate2.Encoder(str(self.folder), compute_type="int8", intra_threads=1),
            Heads(self.adapter.table, self.adapter.weights, np.frombuffer(vectors, "<f2")),
            vectors,
        )

    def loaded(self) -> _Loaded:
        if (process := os.getpid()) not in self._loaded:
            try:
                self._loaded[process] = self._load()
            except Exception as error:  # the tokenizer raises nothing more exact
                raise TblError(f"{self.folder}: cannot load the encoder: {error}") from None
        return self._loaded[process]

    def score(self, sentences: Sequence[Sequence[Word]]) -> list[EditScores]:
        maker, model, heads, vectors = self.loaded()
        pieces, scores = list(map(maker.of_sentence, sentences)), dict[int, EditScores]()
        for batch in batches_of(pieces, _PIECES_PER_BATCH):
            output = model.forward_batch([pieces[index].ids for index in batch])
            states = list(np.asarray(output.last_hidden_state))
            found = heads.score([sentences[n] for n in batch], [pieces[n] for n in batch], states)
            scores.update(zip(batch, found, strict=True))
            if hasattr(mmap, "MADV_DONTNEED"):  # the system's file cache keeps these pages
                vectors.madvise(mmap.MADV_DONTNEED)
        return [scores[index] for index in range(len(sentences))]
