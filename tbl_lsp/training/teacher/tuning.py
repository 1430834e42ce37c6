"""Fine-tunes the teacher on a tagged corpus."""

import random
from collections.abc import Iterator, Sequence
from itertools import islice

import torch
from torch import nn

from tbl_lsp.training.corpora.tagged import GoldSentence
from tbl_lsp.training.teacher.encoder_tagger import EncoderTagger, Window, batches_by_length

_EPOCHS, _FEWEST_STEPS, _MOST_EPOCHS = 2, 400, 30
"""A small corpus gets more epochs, to make up the steps."""
_PIECES_PER_BATCH = 500
_SENTENCES_PER_POOL = 1000
_HEAD_RATE = 1e-3
_RATE_TIMES_SIZE = 0.55
"""Divided by the encoder's width and depth, this is its learning rate: 6e-5 for RoBERTa base."""
_WARM_UP = 0.06

Batch = tuple[list[Window], list[int]]
"""Windows, and the number of each word's label."""


def plan_batches(
    tagger: EncoderTagger, sentences: Sequence[GoldSentence], seed: int
) -> list[Batch]:
    """Return the batches of all epochs, in the order of training."""
    numbers = {label: number for number, label in enumerate(tagger.labels)}
    examples = []
    for sentence in sentences:
        labels = map(numbers.__getitem__, sentence.labels)
        examples += [
            (w, list(islice(labels, len(w.spans)))) for w in tagger.windows(sentence.forms)
        ]
    shuffler = random.Random(seed)
    plan: list[Batch] = []
    for epoch in range(_MOST_EPOCHS):
        if epoch >= _EPOCHS and len(plan) >= _FEWEST_STEPS:
            break
        shuffler.shuffle(examples)
        batches = []
        for start in range(0, len(examples), _SENTENCES_PER_POOL):
            pool = examples[start : start + _SENTENCES_PER_POOL]
            for batch in batches_by_length([window for window, _ in pool], _PIECES_PER_BATCH):
                batches.append(
                    ([pool[n][0] for n in batch], [x for n in batch for x in pool[n][1]])
                )
        shuffler.shuffle(batches)
        plan += batches
    return plan


def new_optimiser(tagger: EncoderTagger) -> torch.optim.Optimizer:
    config = tagger.encoder.config
    rate = min(_RATE_TIMES_SIZE / (config.hidden_size * config.num_hidden_layers), _HEAD_RATE)
    tuned = [p for p in tagger.encoder.parameters() if p.requires_grad]
    groups = [
        {"params": [*tuned, *tagger.cases.parameters()], "peak": rate},
        {"params": list(tagger.head.parameters()), "peak": _HEAD_RATE},
    ]
    return torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)


def tune(
    tagger: EncoderTagger, optimiser: torch.optim.Optimizer, plan: list[Batch], done: int, seed: int
) -> Iterator[int]:
    """Take the steps of the plan after the first `done`. Yield the count after each."""
    tagger.train()
    for step, (windows, labels) in enumerate(plan[done:], done):
        torch.manual_seed(hash((seed, step)))  # so that a resumed run has the same dropout
        share = (step + 0.5) / len(plan)
        for group in optimiser.param_groups:
            group["lr"] = group["peak"] * min(share / _WARM_UP, (1 - share) / (1 - _WARM_UP))
        loss = nn.functional.cross_entropy(tagger(windows), torch.tensor(labels), reduction="sum")
        torch.autograd.backward(loss / _PIECES_PER_BATCH)
        nn.utils.clip_grad_norm_(tagger.parameters(), 1.0)
        optimiser.step()
        optimiser.zero_grad()
        yield step + 1
