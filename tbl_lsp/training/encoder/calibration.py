"""Fits what goes with a trained encoder: the scorer that uses its features, and the gate."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tbl_lsp.errors import TblError
from tbl_lsp.hints.assembly import grammar_proposers, plain_scorer
from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.models.encoder.adapter import Adapter
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.scoring_model import Features, ScoringModel
from tbl_lsp.hints.pipeline import propose_edits
from tbl_lsp.hints.scoring.encoder_features import joint_features
from tbl_lsp.hints.scoring.gate import Gate
from tbl_lsp.hints.second_reader import doubtful, readable, with_encoders_edits
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Fixes
from tbl_lsp.training.encoder.gate_trainer import fit_gate
from tbl_lsp.training.encoder.scorer_examples import emphasised, example_weights, scorer_examples
from tbl_lsp.training.grammar.hint_trainer import Labeller
from tbl_lsp.training.grammar.scorer_trainer import fit_scorer
from tbl_lsp.training.progress import Stages


class JointEdits:
    """Finds the scorer's edits, and records what the gate will need to learn from them."""

    def __init__(self, encoder: Encoder, hint_model: HintModel) -> None:
        self._reader, self._model = Reader(encoder, reads_all=True), hint_model
        self._table = encoder.adapter.table
        self._gate = Gate(hint_model.lstm, self._table)
        self._batches: list[tuple[Floats, Ints, Features, Ints]] = []

    def __call__(self, passages: TaggedPassages) -> tuple[list[Candidate], Features]:
        model, readings = self._model, self._reader.read(readable(passages))
        plain = propose_edits(grammar_proposers(model.lstm, model.confusions), passages)
        candidates = with_encoders_edits(plain, self._table, readings)
        features = joint_features(candidates, model.lstm, self._table, readings)
        always_read = doubtful(plain_scorer(model).score(plain))
        gated = {s: n for n, s in enumerate(s for s in readings if s not in always_read)}
        lengths = np.array([len(sentence.tokens) for sentence in gated], np.intp)
        owners = np.array([gated.get(c.sentence, -1) for c in candidates], np.intp)
        self._batches.append((self._gate.best_scores(list(gated)), lengths, features, owners))
        return candidates, features

    def gate_examples(self, scorer: ScoringModel) -> tuple[Floats, Ints, Floats]:
        """Return each gated sentence's scores, its length, and its best edit's log odds."""
        log_odds = []
        for _, lengths, features, owners in self._batches:
            best = np.full(len(lengths) + 1, -30, np.float32)  # the last is for the other sentences
            np.maximum.at(best, owners, scorer.predict(features))
            log_odds.append(best[:-1])
        scores, lengths = (np.concatenate([batch[n] for batch in self._batches]) for n in (0, 1))
        return scores, lengths, np.concatenate(log_odds)


def calibrated(
    encoder: Encoder,
    hint_model: HintModel,
    held_out: Sequence[Passage],
    fixes: Fixes | None,
    seed: int,
    progress: Stages,
) -> Adapter:
    """Return the encoder's adapter with a new scorer and gate.

    Neither the encoder nor the LSTM should have been trained on `held_out` or `fixes`.
    """
    examples, edited = scorer_examples(encoder.adapter, held_out, fixes, seed)
    weights = example_weights(examples)
    find = JointEdits(encoder, hint_model)
    groups = Labeller(find).weighted_groups(examples, weights, progress("Reading with the encoder"))
    if not groups:
        raise TblError("too little text is held out to train the encoder's scorer")
    groups = list(map(emphasised, groups))
    scorer = fit_scorer(groups, np.random.default_rng(seed), progress("Training the scorer"))
    gate = fit_gate(*find.gate_examples(scorer), edited)
    return replace(encoder.adapter, scorer=scorer, gate=gate)
