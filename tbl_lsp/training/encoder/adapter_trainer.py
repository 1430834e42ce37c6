"""Trains the adapter and its heads, with checkpoints."""

from pathlib import Path
from random import Random

import torch
from torch import nn

from tbl_lsp.hints.models.encoder.encoder_inputs import PieceMaker
from tbl_lsp.hints.models.encoder.transformer import batches_of
from tbl_lsp.training.checkpoints import read_checkpoint, save_checkpoint
from tbl_lsp.training.encoder.curriculum import Curriculum
from tbl_lsp.training.encoder.network import EditNetwork
from tbl_lsp.training.progress import Advance

_PIECES_PER_BATCH = 900
_ADAPTER_RATE, _HEAD_RATE, _PRETRAINED_HEAD_RATE = 6e-4, 6e-4, 1e-4
_WARM_UP, _COOL_DOWN = 0.04, 0.2
"""The learning rate rises over the first share of the run, and falls to 0 over the last."""


def _optimiser(network: EditNetwork) -> torch.optim.Optimizer:
    groups: dict[float, list[nn.Parameter]] = {}
    for name, parameter in network.named_parameters():
        if parameter.requires_grad:
            rate = _ADAPTER_RATE if name.startswith("roberta") else _HEAD_RATE
            is_pretrained = name.startswith(("dense", "norm"))
            groups.setdefault(_PRETRAINED_HEAD_RATE if is_pretrained else rate, []).append(
                parameter
            )
    options = [{"params": own, "peak": rate} for rate, own in groups.items()]
    return torch.optim.AdamW(options, betas=(0.9, 0.98), weight_decay=0.01, fused=True)


def train_adapter(
    network: EditNetwork, curriculum: Curriculum, maker: PieceMaker, path: Path, advance: Advance
) -> list[float]:
    """Train from the checkpoint at `path`, if there is one. Return each part's loss per word."""
    optimiser, losses = _optimiser(network), []
    learned = {name: value for name, value in network.named_parameters() if value.requires_grad}
    if saved := read_checkpoint(path):
        network.load_state_dict(saved["weights"], strict=False)
        optimiser.load_state_dict(saved["optimiser"])
        losses = saved["losses"]
    for number in range(len(losses), curriculum.parts):
        samples, total = curriculum.part(number), 0.0
        pieces = [maker.of_sentence(sample.words) for sample in samples]
        batches = list(batches_of(pieces, _PIECES_PER_BATCH))
        Random(number).shuffle(batches)
        for step, batch in enumerate(batches):
            share = (number + (step + 0.5) / len(batches)) / curriculum.parts
            for group in optimiser.param_groups:
                group["lr"] = group["peak"] * min(share / _WARM_UP, (1 - share) / _COOL_DOWN, 1)
            loss = network([samples[n] for n in batch], [pieces[n] for n in batch]).sum()
            (loss / _PIECES_PER_BATCH).backward()
            nn.utils.clip_grad_norm_(learned.values(), 1.0)
            optimiser.step()
            optimiser.zero_grad()
            total += loss.item()
            advance(share)
        losses.append(total / sum(len(sample.words) for sample in samples))
        weights = {name: value.detach() for name, value in learned.items()}
        save_checkpoint(path, weights=weights, optimiser=optimiser.state_dict(), losses=losses)
    advance(1)
    return losses
