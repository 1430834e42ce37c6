import pytest

from tbl_lsp.analysis.checking.backlog import Backlog
from tbl_lsp.server import pace
from tbl_lsp.text.passages import Passage


def reports_in_a_minute(monkeypatch, characters):
    backlog, reports = Backlog([(0, Passage("a" * characters))]), 0
    own = pace.Pace()
    for step in range(6000):
        monkeypatch.setattr(pace, "monotonic", lambda step=step: step / 100)
        reports += own.is_report_due(backlog)
    return reports


def test_ten_times_the_backlog_is_reported_a_tenth_as_often(monkeypatch):
    book, shelf = (reports_in_a_minute(monkeypatch, size) for size in (600_000, 6_000_000))
    assert book > 100 and shelf == pytest.approx(book / 10, abs=1)


def test_an_empty_backlog_needs_no_report(monkeypatch):
    assert reports_in_a_minute(monkeypatch, 0) == 0
