"""What the architecture page promises about the source, beyond import-linter's contracts."""

import re
from collections import Counter

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.models.scoring_model import ANY_RULE
from tests.support import ROOT

PACKAGE = ROOT / "tbl_lsp"


def test_no_two_modules_share_a_name():
    names = Counter(path.name for path in PACKAGE.rglob("*.py") if path.name != "__init__.py")
    assert [name for name, times in names.items() if times > 1] == []


def test_analysis_names_no_hint_code():
    source = "".join(path.read_text("utf-8") for path in (PACKAGE / "analysis").rglob("*.py"))
    assert CHECKS.keys() & set(re.findall(r'"([a-z-]+)"', source)) == set()


def test_rule_ids_are_distinct_and_the_bundled_model_knows_no_other():
    """A changed id would silently lose the rule's learned prior."""
    ids = [id for check in CHECKS.values() for id, _, _ in check.rules]
    assert len(ids) == len(set(ids))
    assert bundled_hint_model().scorer.rule_priors.keys() - {ANY_RULE} <= set(ids)
