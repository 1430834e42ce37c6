"""`train-encoder`, end to end on a tiny base."""

import json
import random

import numpy as np
import pytest

from tbl_lsp.encoder_setup import store
from tbl_lsp.encoder_setup.converting import convert
from tbl_lsp.hints.models.encoder.adapter import read_adapter
from tbl_lsp.hints.models.encoder.encoder_inputs import PieceMaker
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.encoder.samples import Sample, sentences_in
from tbl_lsp.training.pretrained import load_pretrained
from tests.encoders import write_tiny_base
from tests.support import write

torch = pytest.importorskip("torch", reason="needs the train extra")
pytestmark = [pytest.mark.encoder, pytest.mark.xdist_group("encoder training")]


@pytest.fixture
def train(cli, tmp_path, monkeypatch):
    for kind in ("CACHE", "DATA"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(tmp_path / kind))
    monkeypatch.setattr("tbl_lsp.training.encoder.curriculum._SENTENCES_PER_PART", 150)
    write_tiny_base(tmp_path / "base")
    pick, nouns = random.Random(0).choice, "dog cat boy girl bird horse farmer baker".split()
    verbs = "sees likes follows helps hears".split()
    text = [
        f"The {pick(nouns)} {pick(verbs)} a {pick(nouns)} in the {pick(nouns)}." for _ in range(500)
    ]
    fixes = [{"before": line.replace(" a ", " "), "after": line} for line in text[:20]]
    write(tmp_path, {"a.md": "\n\n".join(text), "fixes.jsonl": "\n".join(map(json.dumps, fixes))})
    words = "a.md --fixes fixes.jsonl --base base --words 4000 -o adapter.npz".split()
    return lambda *more: cli("train-encoder", *words, *more)


def test_an_interrupted_run_resumes_to_the_same_bytes_and_installs(
    train, cli, tmp_path, monkeypatch
):
    from tbl_lsp.training.encoder.curriculum import Curriculum

    assert train().status == 0
    whole, parts, make_part = (tmp_path / "adapter.npz").read_bytes(), [], Curriculum.part

    def part(curriculum, number):
        parts.append(number)
        if parts == [0, 1, 2]:
            raise KeyboardInterrupt
        return make_part(curriculum, number)

    monkeypatch.setattr(Curriculum, "part", part)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "another"))
    assert [train().status, train().status] == [130, 0]
    assert parts[:4] == [0, 1, 2, 2] and (tmp_path / "adapter.npz").read_bytes() == whole
    assert cli("encoder", "install", "--from", "base", "--adapter", "adapter.npz").status == 0
    assert store.load_installed().adapter.about == {"words": 4000, "seed": 0}
    assert "a-an" in cli("check", "-", stdin=b"The dog sees a egg.").out


def test_the_converted_model_scores_as_the_trained_one_does(train, tmp_path):
    from tbl_lsp.training.encoder.network import EditNetwork

    train()
    adapter = read_adapter(tmp_path / "adapter.npz")
    base, tokenizer = load_pretrained("base", "AutoModelForMaskedLM")
    maker = PieceMaker(lambda text: tokenizer.encode(text, add_special_tokens=False))
    network = EditNetwork(base, adapter.table, np.exp(adapter.weights["log_rates"]), maker)
    torch.manual_seed(1)
    with torch.no_grad():  # a short run leaves the adapter too near to zero to matter
        for weights in (p for p in network.parameters() if p.requires_grad):
            weights += 0.2 * torch.randn(weights.shape)
    [words] = sentences_in(Passage("The dog see \ufffc in barn."))
    adapter.weights = network.learned([pieces := maker.of_sentence(words)])
    convert(tmp_path / "base", adapter, tmp_path)
    [scores] = Encoder(tmp_path, adapter).score([words])
    losses = np.logaddexp(0, [scores.wrong, scores.missing]).sum(axis=1)
    expected = network([Sample(words, {}, {})], [pieces]).detach().numpy()
    assert np.allclose(losses, expected, rtol=0.03)


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.md": "Too few words."}, "a.md: too little prose"),
        ({"fixes.jsonl": '{"before": "A b.", "after": "A b."}'}, "holds no corrections"),
        ({"fixes.jsonl": "[]"}, "fixes.jsonl:1"),
        ({"base/config.json": "{"}, "base: cannot load"),
    ],
)
def test_bad_input_is_named(train, tmp_path, files, cause):
    write(tmp_path, files)
    status, _, err = train()
    assert status == 2 and cause in err
