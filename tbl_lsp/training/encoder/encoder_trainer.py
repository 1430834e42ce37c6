"""From edited text and corrections to a whole adapter. This imports PyTorch."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch

from tbl_lsp.encoder_setup.converting import convert
from tbl_lsp.encoder_setup.download import digest_of
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder.adapter import BASE_FILES, Adapter
from tbl_lsp.hints.models.encoder.encoder_inputs import CODE, PieceMaker
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.models.scoring_model import ScoringModel
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Fixes
from tbl_lsp.training.corpora.edited import hold_out
from tbl_lsp.training.encoder.adapter_trainer import train_adapter
from tbl_lsp.training.encoder.calibration import calibrated
from tbl_lsp.training.encoder.curriculum import Curriculum
from tbl_lsp.training.encoder.network import EditNetwork
from tbl_lsp.training.encoder.samples import RealMistakes
from tbl_lsp.training.pretrained import load_pretrained
from tbl_lsp.training.progress import Stages

_SENTENCES_FOR_MEANS = 100


def train_encoder(
    base: Path,
    files: Sequence[Sequence[Passage]],
    real: RealMistakes,
    calibration: Fixes | None,
    *,
    words: int,
    seed: int,
    checkpoint: Path,
    progress: Stages,
) -> Adapter:
    digests = {name: digest_of(base / name) for name in BASE_FILES}
    model, tokenizer = load_pretrained(str(base), "AutoModelForMaskedLM")
    if model.config.model_type != "roberta" or model.config.vocab_size <= CODE:
        raise TblError(f"{base}: not a RoBERTa model with RoBERTa's vocabulary")
    maker = PieceMaker(lambda text: tokenizer.encode(text, add_special_tokens=False))
    held_out = hold_out(passage for own in files for passage in own)[1]
    unseen = set(held_out)
    sources = [[passage for passage in own if passage not in unseen] for own in files]
    curriculum = Curriculum(sources, real, maker, words, seed)

    torch.manual_seed(seed)
    network = EditNetwork(model, curriculum.table, curriculum.rates, maker)
    train_adapter(network, curriculum, maker, checkpoint, progress("Training the adapter"))
    sample = [maker.of_sentence(s.words) for s in curriculum.part(0)[:_SENTENCES_FOR_MEANS]]
    nothing = np.zeros(0, np.float32)
    no_scorer = ScoringModel([], nothing, nothing, nothing, {})
    adapter = Adapter(curriculum.table, network.learned(sample), no_scorer, nothing, digests, {})

    # The scorer learns from the 8-bit model, since that is the one that users run.
    with tempfile.TemporaryDirectory(dir=checkpoint.parent, ignore_cleanup_errors=True) as folder:
        convert(base, adapter, Path(folder))
        encoder = Encoder(Path(folder), adapter)
        adapter = calibrated(encoder, bundled_hint_model(), held_out, calibration, seed, progress)
    return replace(adapter, about={"words": words, "seed": seed})
