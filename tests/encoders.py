"""Encoders for tests: the real one if the developer has installed it, and a tiny random base."""

import hashlib
import json
import os
from functools import cache
from unittest import mock

import numpy as np
import pytest

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.encoder_setup import store
from tbl_lsp.hints.models.encoder.encoder_inputs import CODE
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.markup.formats import named_format
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model

REAL_DATA_HOME = {"XDG_DATA_HOME": os.environ.get("TBL_LSP_REAL_DATA_HOME", "")}
"""The environment in which the developer's own install is found. conftest.py hides it."""
WIDTH = 8

with mock.patch.dict(os.environ, REAL_DATA_HOME):
    _IS_READY = store.is_installed() and store.has_libraries()


NEEDS_ENCODER = [
    pytest.mark.encoder,
    pytest.mark.skipif(not _IS_READY, reason="needs `tbl-lsp encoder install`"),
]


def needs_encoder(test):
    return NEEDS_ENCODER[0](NEEDS_ENCODER[1](test))


def needs_libraries(test):
    skip = pytest.mark.skipif(not store.has_libraries(), reason="needs the encoder extra")
    return pytest.mark.encoder(skip(test))


@cache
def real_encoder():
    with mock.patch.dict(os.environ, REAL_DATA_HOME):
        return store.load_installed()


def analyse_with_encoder(text, language="plaintext", reads_all=True, **settings):
    reader = Reader(real_encoder(), reads_all=reads_all)
    analyser = Analyser(bundled_model(), Settings(**settings), None, reader)
    return Analysis(analyser, named_format(language), text)


def write_tiny_base(folder):
    """Write a one-layer RoBERTa with random weights and a piece for each byte. Return its digests."""
    from safetensors.numpy import save_file
    from tokenizers import Tokenizer, models, pre_tokenizers

    pieces = ["<s>", "<pad>", "</s>", "<unk>", "<mask>"]
    pieces += sorted(pre_tokenizers.ByteLevel.alphabet())
    tokenizer = Tokenizer(models.BPE({piece: n for n, piece in enumerate(pieces)}, []))
    tokenizer.pre_tokenizer = pre_tokenizers.ByteLevel(add_prefix_space=False)
    config = {
        "model_type": "roberta",
        "vocab_size": CODE + 4,
        "hidden_size": WIDTH,
        "intermediate_size": WIDTH,
        "num_hidden_layers": 1,
        "num_attention_heads": 2,
        "max_position_embeddings": 514,
        "type_vocab_size": 1,
        "layer_norm_eps": 1e-5,
    }
    layer = "roberta.encoder.layer.0"
    shapes = {"lm_head.bias": (CODE + 4,)}
    for name, rows in (("word", CODE + 4), ("position", 514), ("token_type", 1)):
        shapes[f"roberta.embeddings.{name}_embeddings.weight"] = rows, WIDTH
    linear = """attention.self.query attention.self.key attention.self.value
        attention.output.dense intermediate.dense output.dense"""
    for name in ("lm_head.dense", *(f"{layer}.{part}" for part in linear.split())):
        shapes |= {f"{name}.weight": (WIDTH, WIDTH), f"{name}.bias": (WIDTH,)}
    norms = ("roberta.embeddings", f"{layer}.attention.output", f"{layer}.output")
    for name in ("lm_head.layer_norm", *(f"{norm}.LayerNorm" for norm in norms)):
        shapes |= {f"{name}.weight": (WIDTH,), f"{name}.bias": (WIDTH,)}
    random = np.random.RandomState(0)  # the one generator whose numbers never change
    weights = {name: random.normal(0, 0.5, shape).astype("f4") for name, shape in shapes.items()}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "config.json").write_text(json.dumps(config))
    tokenizer.save(str(folder / "tokenizer.json"))
    save_file(weights, folder / "model.safetensors", {"format": "pt"})
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.iterdir()}
