"""Merges the adapter into the base model, and converts the result for CTranslate2 at 8 bits."""

import json
import shutil
from pathlib import Path
from typing import Any

import numpy as np

from tbl_lsp.hints.models.encoder.adapter import (
    BASE_PREFIX,
    CONFIG_FILE,
    TOKENIZER_FILE,
    WEIGHTS_FILE,
    Adapter,
)
from tbl_lsp.hints.models.encoder.encoder_inputs import CODE
from tbl_lsp.hints.models.encoder.transformer import VECTORS_FILE
from tbl_lsp.tagging.guesser import Floats

_FIRST_POSITION = 2
"""RoBERTa reserves the position embeddings before this one."""


def convert(base: Path, adapter: Adapter, folder: Path) -> None:
    """Write into `folder` all that `Encoder` needs besides the adapter."""
    from ctranslate2 import specs
    from safetensors.numpy import load_file

    config = json.loads((base / CONFIG_FILE).read_bytes())
    weights = load_file(base / WEIGHTS_FILE)
    embeddings = weights[f"{BASE_PREFIX}embeddings.word_embeddings.weight"]
    pieces = np.unique(adapter.table.features)
    vectors = np.column_stack([embeddings[pieces], weights["lm_head.bias"][pieces]])
    (folder / VECTORS_FILE).write_bytes(vectors.astype("<f2").tobytes())
    shutil.copyfile(base / TOKENIZER_FILE, folder / TOKENIZER_FILE)

    for name, up in adapter.weights.items():
        if name.endswith(".up"):
            layer = name.removesuffix(".up")
            weights[f"{layer}.weight"] += up @ adapter.weights[f"{layer}.down"]
    embeddings[CODE] = adapter.weights[f"{BASE_PREFIX}code"]
    encoder = specs.TransformerEncoderSpec(
        config["num_hidden_layers"],
        config["num_attention_heads"],
        pre_norm=False,
        activation=specs.Activation.GELU,
        layernorm_embedding=True,
    )
    merged = {name.removeprefix(BASE_PREFIX): array for name, array in weights.items()}
    _centre(merged, adapter, config["num_hidden_layers"])
    _fill(encoder, merged)
    spec = specs.TransformerEncoderModelSpec(encoder)
    # The encoder is given pieces by their numbers, so their names do not matter.
    spec.register_vocabulary(
        ["<s>", "<pad>", "</s>", "<unk>", *map(str, range(4, len(embeddings)))]
    )
    spec.config.layer_norm_epsilon = config["layer_norm_eps"]
    spec.validate()
    spec.optimize(quantization="int8")
    spec.save(str(folder))


def _centre(weights: dict[str, Floats], adapter: Adapter, layers: int) -> None:
    """Take its usual value off each block's input, and add that back through the block's biases.

    In exact arithmetic this changes nothing. But a few of RoBERTa's dimensions are always near 20
    while the rest are near 0.5, and at 8 bits those few would use up most of the range.
    """
    norm = "embeddings"
    for layer in (f"encoder.layer.{number}" for number in range(layers)):
        for readers, output in (
            ([f"attention.self.{part}" for part in ("query", "key", "value")], "attention.output"),
            (["intermediate.dense"], "output"),
        ):
            mean = adapter.weights[f"{BASE_PREFIX}{norm}.LayerNorm.mean"]
            weights[f"{norm}.LayerNorm.bias"] -= mean
            for reader in readers:
                weights[f"{layer}.{reader}.bias"] += weights[f"{layer}.{reader}.weight"] @ mean
            weights[f"{layer}.{output}.dense.bias"] += mean  # for the residual connection
            norm = f"{layer}.{output}"


def _fill(encoder: Any, weights: dict[str, Floats]) -> None:
    def linear(spec: Any, *names: str) -> None:
        spec.weight = np.concatenate([weights[f"{name}.weight"] for name in names])
        spec.bias = np.concatenate([weights[f"{name}.bias"] for name in names])

    def norm(spec: Any, name: str) -> None:
        spec.gamma, spec.beta = (weights[f"{name}.LayerNorm.{part}"] for part in ("weight", "bias"))

    encoder.scale_embeddings = False
    encoder.embeddings[0].weight = weights["embeddings.word_embeddings.weight"]
    # All text has the one token type, so its embedding can go in with the positions'.
    positions = weights["embeddings.position_embeddings.weight"][_FIRST_POSITION:]
    token_type = weights["embeddings.token_type_embeddings.weight"][0]
    encoder.position_encodings.encodings = positions + token_type
    norm(encoder.layernorm_embedding, "embeddings")
    for number, spec in enumerate(encoder.layer):
        layer, attention = f"encoder.layer.{number}", spec.self_attention
        linear(
            attention.linear[0], *(f"{layer}.attention.self.{p}" for p in ("query", "key", "value"))
        )
        linear(attention.linear[1], f"{layer}.attention.output.dense")
        norm(attention.layer_norm, f"{layer}.attention.output")
        linear(spec.ffn.linear_0, f"{layer}.intermediate.dense")
        linear(spec.ffn.linear_1, f"{layer}.output.dense")
        norm(spec.ffn.layer_norm, f"{layer}.output")
