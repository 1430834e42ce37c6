from math import inf

from tbl_lsp.analysis.filtering.mistake_rate import MistakeRate
from tbl_lsp.hints.finding import Caveat, Finding


def finding(margin, code="missing-article"):
    return Finding(0, 1, "", ("a",), code, False, 0.5, 0, Caveat.NONE, None, None, margin)


DOUBTFUL, BARELY_SURE, SURE = finding(-1), finding(0.2), finding(inf, "spelling")


def shown(findings, size):
    return MistakeRate().likely_enough(findings, size)


def test_a_short_text_keeps_the_usual_threshold():
    assert shown([DOUBTFUL, BARELY_SURE], 100) == [BARELY_SURE]


def test_many_sure_mistakes_make_a_doubtful_one_likely():
    assert DOUBTFUL in shown([DOUBTFUL, *[SURE] * 20], 5000)


def test_hints_on_style_say_nothing_about_mistakes():
    assert DOUBTFUL not in shown([DOUBTFUL, *[finding(inf, "passive-voice")] * 20], 5000)


def test_an_edited_book_needs_more_evidence():
    assert shown([BARELY_SURE, SURE], 500_000) == [SURE]


def test_correcting_mistakes_hides_no_others():
    rate = MistakeRate()
    rate.likely_enough([DOUBTFUL, *[SURE] * 20], 5000)
    assert rate.likely_enough([DOUBTFUL], 5000) == [DOUBTFUL]


def test_a_book_pasted_into_a_draft_is_judged_as_a_book():
    rate = MistakeRate()
    rate.likely_enough([DOUBTFUL, *[SURE] * 20], 5000)
    assert rate.likely_enough([DOUBTFUL, BARELY_SURE, SURE], 500_000) == [SURE]
