import io
import json

import numpy as np
import pytest

from tbl_lsp.encoder_setup.download import BASE_DIGESTS
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder.adapter import BUNDLED_ADAPTER, fingerprint_of, read_adapter
from tbl_lsp.hints.models.scoring_model import ANY_RULE
from tests.support import DATA


def test_version_1_opens_whole():
    adapter = read_adapter(DATA / "adapter-v1.npz")
    assert adapter.table.find("sort", "sorts").kind == "ending missing"
    assert adapter.fingerprint == fingerprint_of(adapter)
    assert adapter.scorer.rule_priors == {ANY_RULE: (2.5, 0.6)}
    assert adapter.about == {"words": 1, "seed": 0}


def test_the_bundled_adapter_is_small_and_for_the_pinned_base():
    adapter = read_adapter(BUNDLED_ADAPTER)
    assert BUNDLED_ADAPTER.stat().st_size <= 10_000_000
    assert (adapter.base, adapter.fingerprint) == (BASE_DIGESTS, fingerprint_of(adapter))


@pytest.mark.parametrize(
    ("header", "arrays", "cause"),
    [
        ({"version": 2}, {}, "upgrade"),
        ({"words": ["", "<b>"]}, {}, "words"),
        ({"base": {"../x": "0"}}, {}, "base"),
        ({}, {"gate": np.zeros(1)}, "gate"),
        ({"rule_priors": {"x": [10**400, 0]}}, {}, "damaged"),
        ({}, {"weights.scale": np.array(np.nan)}, "scale"),
        ({}, {"scorer.outputs": np.zeros(9)}, "scorer"),
        ({}, {"table.meant": np.array([None])}, "damaged"),
    ],
)
def test_a_bad_adapter_is_refused_by_name_and_cause(tmp_path, header, arrays, cause):
    saved = dict(np.load(DATA / "adapter-v1.npz"))
    text = json.dumps(json.loads(saved["header"].tobytes()) | header)
    np.savez(
        data := io.BytesIO(), **saved | arrays | {"header": np.frombuffer(text.encode(), "u1")}
    )
    (tmp_path / "bad.npz").write_bytes(data.getvalue())
    with pytest.raises(TblError, match=rf"(?i)bad\.npz.*{cause}"):
        read_adapter(tmp_path / "bad.npz")
