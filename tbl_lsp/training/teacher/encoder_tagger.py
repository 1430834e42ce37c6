"""The teacher's network: a pretrained encoder with a linear head that labels each word."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn

from tbl_lsp.tagging.guesser_features import shape_of

_MOST_PIECES_IN_WORD = 6
_MOST_PIECES = 256
_CASES = {"title": 1, "marked-title": 1, "upper": 2, "letter": 2, "mixed": 3}


class Window(NamedTuple):
    """A run of words that is short enough for the encoder, as subword pieces."""

    pieces: list[int]
    cases: list[int]
    """For each piece, how its word is capitalised. An uncased encoder has no other way to know."""
    spans: list[tuple[int, int]]
    """Each word's first and last piece."""


class EncoderTagger(nn.Module):
    def __init__(self, encoder: Any, tokenizer: Any, labels: Sequence[str]) -> None:
        super().__init__()
        self.labels = list(labels)
        self.encoder = encoder
        embeddings = encoder.get_input_embeddings()
        # Most pieces never occur in a treebank. Tuning the others would set the two kinds apart.
        embeddings.requires_grad_(False)
        self.cases = nn.Embedding(len(set(_CASES.values())) + 1, embeddings.embedding_dim)
        self.head = nn.Linear(2 * encoder.config.hidden_size, len(labels))
        for parameter in (self.cases.weight, self.head.weight, self.head.bias):
            nn.init.zeros_(parameter)
        self._tokenizer = tokenizer
        self._opening, self._closing = _special_pieces(tokenizer)
        positions = getattr(encoder.config, "max_position_embeddings", _MOST_PIECES)
        # RoBERTa's first two positions are reserved.
        self._room = min(positions - 2, _MOST_PIECES) - len(self._closing)
        self._pieces: dict[str, list[int]] = {}

    def _pieces_of(self, form: str) -> list[int]:
        if form not in self._pieces:
            pieces = self._tokenizer.encode(f" {form[:100]}", add_special_tokens=False)
            if len(pieces) > _MOST_PIECES_IN_WORD:
                del pieces[_MOST_PIECES_IN_WORD - 1 : -1]
            self._pieces[form] = pieces or [self._tokenizer.unk_token_id or 0]
        return self._pieces[form]

    def windows(self, forms: Sequence[str]) -> Iterator[Window]:
        """Cut a sentence into windows. Nearly every sentence fits in one."""
        position = 0
        while position < len(forms):
            pieces, cases = list(self._opening), [0] * len(self._opening)
            spans: list[tuple[int, int]] = []
            for form in forms[position:]:
                own = self._pieces_of(form)
                if spans and len(pieces) + len(own) > self._room:
                    break
                spans.append((len(pieces), len(pieces) + len(own) - 1))
                pieces += own
                cases += [_CASES.get(shape_of(form), 0)] * len(own)
            position += len(spans)
            yield Window(pieces + self._closing, cases + [0] * len(self._closing), spans)

    def forward(self, windows: Sequence[Window]) -> Tensor:
        """Return a row of logits for each word of the windows, in order."""
        pieces, cases, mask = (
            nn.utils.rnn.pad_sequence(list(map(torch.tensor, rows)), batch_first=True)
            for rows in zip(
                *((w.pieces, w.cases, [1] * len(w.pieces)) for w in windows), strict=True
            )
        )
        inputs = self.encoder.get_input_embeddings()(pieces) + self.cases(cases)
        states = self.encoder(inputs_embeds=inputs, attention_mask=mask).last_hidden_state
        words = torch.tensor([(row, *span) for row, w in enumerate(windows) for span in w.spans])
        rows, firsts, lasts = words.T
        logits: Tensor = self.head(torch.cat([states[rows, firsts], states[rows, lasts]], dim=1))
        return logits


def _special_pieces(tokenizer: Any) -> tuple[list[int], list[int]]:
    """Return the pieces that the encoder expects before a text, and those after it."""
    marked = tokenizer("a", return_special_tokens_mask=True)
    pieces, is_special = marked["input_ids"], marked["special_tokens_mask"]
    return pieces[: is_special.index(0)], pieces[len(pieces) - is_special[::-1].index(0) :]


def batches_by_length(windows: Sequence[Window], most_pieces: int) -> list[list[int]]:
    """Group the windows' indexes so that little of each batch is padding."""
    batches: list[list[int]] = []
    for index in sorted(range(len(windows)), key=lambda index: len(windows[index].pieces)):
        if not batches or (len(batches[-1]) + 1) * len(windows[index].pieces) > most_pieces:
            batches.append([])
        batches[-1].append(index)
    return batches
