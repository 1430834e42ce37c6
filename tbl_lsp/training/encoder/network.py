"""The encoder in PyTorch: a frozen RoBERTa with a low-rank adapter (LoRA), and heads for edits.

`hints.models.encoder.heads` is the same arithmetic in NumPy, and explains the heads.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn.functional import cross_entropy, gelu

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.adapter import BASE_PREFIX
from tbl_lsp.hints.models.encoder.encoder_inputs import (
    CODE,
    PADDING,
    PieceMaker,
    Pieces,
    possible_edits,
)
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.encoder.samples import Sample

_RANK, _GAP_WIDTH = 32, 256
_START_SCALE, _START_BIAS = 0.25, 3.5
"""Before any training, the masked-word head's logits suggest edits with about this calibration."""
_UNLISTED_BIAS = -6.0
_CODE_LIKE = ("x", "foo", "X", "value")
"""The embedding of inline code starts as the mean of these words'."""


class _LowRank(nn.Module):
    def __init__(self, base: nn.Linear) -> None:
        super().__init__()
        self.base = base
        rank = min(_RANK, base.in_features, base.out_features)
        self.down = nn.Parameter(torch.randn(rank, base.in_features) / base.in_features**0.5)
        self.up = nn.Parameter(torch.zeros(base.out_features, rank))

    def forward(self, inputs: Tensor) -> Tensor:
        outputs: Tensor = self.base(inputs) + inputs @ self.down.T @ self.up.T
        return outputs


class EditNetwork(nn.Module):
    def __init__(self, base: Any, table: ConfusionSet, rates: Floats, maker: PieceMaker) -> None:
        """`rates` are those at which the training text is corrupted."""
        super().__init__()
        base.requires_grad_(False).eval()  # with no dropout: no sentence is seen often enough
        self.roberta, self._table = base.roberta, table
        for module in list(self.roberta.encoder.modules()):
            for name, child in module.named_children():
                if isinstance(child, nn.Linear):
                    setattr(module, name, _LowRank(child))
        embeddings = self.roberta.embeddings.word_embeddings.weight
        width, self._insertions = embeddings.shape[1], int(table.starts[1])
        code_like = [piece for word in _CODE_LIKE for piece in maker.of_word(word, True)]
        self.code = nn.Parameter(embeddings[code_like].mean(dim=0))
        self.dense = base.lm_head.dense.requires_grad_()
        self.norm = base.lm_head.layer_norm.requires_grad_()
        self.scale = nn.Parameter(torch.tensor(_START_SCALE))
        self.nothing = nn.Parameter(torch.zeros(width))
        self.kinds = nn.Linear(width, len(table.kind_names) + 1)
        self.gap_hidden = nn.Linear(2 * width, _GAP_WIDTH)
        self.gap_outputs = nn.Linear(_GAP_WIDTH, self._insertions)
        for layer in (self.kinds, self.gap_outputs):
            nn.init.zeros_(layer.weight)
            nn.init.zeros_(layer.bias)
        with torch.no_grad():
            self.kinds.bias[:-1], self.kinds.bias[-1] = _START_BIAS, _UNLISTED_BIAS
        pieces = torch.from_numpy(table.features)
        self._vectors = embeddings[pieces].mean(dim=1)
        self._biases = base.lm_head.bias[pieces].mean(dim=1)
        self._log_rates = torch.from_numpy(np.log(rates))

    def learned(self, sample: Sequence[Pieces]) -> dict[str, Floats]:
        """Return the adapter's weights, rounded as its file rounds them."""
        weights: dict[str, Tensor] = {n: w for n, w in self.named_parameters() if w.requires_grad}
        weights |= {f"{BASE_PREFIX}code": weights.pop("code"), "log_rates": self._log_rates}
        weights |= self._means(sample)
        return {name: value.detach().half().float().numpy() for name, value in weights.items()}

    def _means(self, sample: Sequence[Pieces]) -> dict[str, Tensor]:
        """Return the mean output of each of the base's norms, which converting needs."""
        outputs: dict[str, list[Tensor]] = defaultdict(list)

        def record(name: str, module: nn.Module, inputs: object, output: Tensor) -> None:
            outputs[f"{BASE_PREFIX}{name}.mean"].append(output[0, 1:-1])

        norms = [(n, m) for n, m in self.roberta.named_modules() if isinstance(m, nn.LayerNorm)]
        hooks = [module.register_forward_hook(partial(record, name)) for name, module in norms]
        with torch.no_grad():
            for pieces in sample:
                self._states([pieces])
        for hook in hooks:
            hook.remove()
        return {name: torch.cat(own).mean(dim=0) for name, own in outputs.items()}

    def _states(self, pieces: Sequence[Pieces]) -> tuple[Tensor, Tensor]:
        """Return each word's state, and the states on both sides of the gap before it."""
        rows = [torch.tensor(own.ids) for own in pieces]
        ids = nn.utils.rnn.pad_sequence(rows, batch_first=True, padding_value=PADDING)
        is_code = ids == CODE
        inputs = self.roberta.embeddings.word_embeddings(ids.masked_fill(is_code, PADDING))
        inputs = torch.where(is_code[..., None], self.code, inputs)
        states = self.roberta(inputs_embeds=inputs, attention_mask=ids != PADDING).last_hidden_state
        places = [(n, a, b) for n, own in enumerate(pieces) for a, b in zip(*own[1:], strict=True)]
        row, first, last = torch.tensor(places).T
        gaps = torch.cat([states[row, first - 1], states[row, first]], dim=1)
        return (states[row, first] + states[row, last]) / 2, gaps

    def forward(self, samples: Sequence[Sample], pieces: Sequence[Pieces]) -> Tensor:
        """Return the summed loss of every word and gap."""
        table, (words, gaps) = self._table, self._states(pieces)
        rows, owners, wanted, gap_wanted, weights = _targets(table, samples)
        written, meant, kinds = (
            torch.from_numpy(c[rows]) for c in (table.written, table.meant, table.kinds)
        )
        used, which = torch.unique(torch.cat([meant, written]), return_inverse=True)
        vectors = torch.where((used == 0)[:, None], self.nothing, self._vectors[used])
        fits = self.norm(gelu(self.dense(words))) @ vectors.T + self._biases[used] * (used > 0)
        # Each sample's density is given, so that the network learns only likelihood ratios.
        densities = [sample.density for sample in samples for _ in sample.words]
        shifts = torch.tensor(densities).log()[:, None]
        by_kind, own = self.kinds(words) + shifts, torch.from_numpy(owners)
        ratios = fits[own, which[: len(rows)]] - fits[own, which[len(rows) :]]
        logits = self.scale * ratios + by_kind[own, kinds] + self._log_rates[rows]

        # A word's softmax is over keeping it (logit 0), its listed edits, and any unlisted one.
        unlisted = by_kind[:, -1]
        totals = (1 + unlisted.exp()).index_add(0, own, logits.clamp(max=30).exp())
        chosen = torch.cat([logits, unlisted, torch.zeros(1)])[torch.from_numpy(wanted)]
        inserted = self.gap_outputs(gelu(self.gap_hidden(gaps))) + shifts
        inserted = nn.functional.pad(inserted + self._log_rates[: self._insertions], (1, 0))
        gap_losses = cross_entropy(inserted, torch.from_numpy(gap_wanted), reduction="none")
        losses = torch.stack([totals.log() - chosen, gap_losses])
        return (losses * torch.from_numpy(weights)).sum(dim=1)


def _targets(table: ConfusionSet, samples: Sequence[Sample]) -> tuple[NDArray[Any], ...]:
    """Return the possible edits with their words, what each word and gap needs, and the weights."""
    edits = [possible_edits(table, sample.words) for sample in samples]
    starts = np.cumsum([0, *(len(sample.words) for sample in samples)])
    rows = np.concatenate([own for own, _ in edits])
    owners = np.concatenate([own + start for (_, own), start in zip(edits, starts, strict=False)])
    wanted, gap_wanted = np.full(starts[-1], -1), np.zeros(starts[-1], np.int64)
    trust = np.repeat([sample.trust for sample in samples], np.diff(starts))
    weights = np.tile(trust.astype(np.float32), (2, 1))
    for sample, start in zip(samples, starts, strict=False):
        for index, pair in sample.wrong.items():
            [found] = np.nonzero((owners == start + index) & (rows == table.index(*pair)))
            wanted[start + index] = found[0] if len(found) else len(rows) + start + index
            weights[0, start + index] = 1
        for index, pair in sample.missing.items():
            gap_wanted[start + index] = table.index(*pair) + 1
            weights[1, start + index] = gap_wanted[start + index] > 0
    return rows, owners, wanted, gap_wanted, weights
