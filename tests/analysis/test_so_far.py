"""The findings of a document that is only partly checked."""

from tests.support import analyse, as_shown


def with_first_checked(text, **settings):
    analysis = analyse(text, "markdown", **settings)
    analysis.analyser.check(analysis.backlog.take(0, 1))
    return analysis


def test_the_whole_documents_words_and_comments_count_from_the_start():
    text = "We recieve a egg and and tea.\n\nCall `recieve` now.\n\nEat a olive.\n\n"
    analysis = with_first_checked(text + "<!-- tbl-lsp: ignore-file repeated-word -->\n")
    assert [finding.code for finding in analysis.so_far().findings()] == ["a-an"]
    assert [finding.code for finding in analysis.findings()] == ["a-an", "a-an"]


def test_hints_that_the_rest_may_overturn_wait_for_it():
    text = 'The color and flavor of the centre, "he said.\n\nThe colour and the flavour differ.\n'
    analysis = with_first_checked(text, checks={"mixed-spelling": "hint"})
    assert analysis.so_far().findings() == []
    assert {finding.code for finding in analysis.findings()} == {"mixed-spelling", "unpaired-mark"}


def test_edits_on_the_way_end_in_the_result_of_a_fresh_check():
    paragraphs = [f"Note {n} has a error (in it." for n in range(40)]
    analysis = analyse("\n\n".join(paragraphs), "markdown")
    for step in range(12):
        analysis.analyser.check(analysis.backlog.take(step * 389 % 1100, 60))
        shown = set(as_shown(analysis.so_far()))
        assert shown and shown <= set(as_shown(analyse(analysis.source, "markdown")))
        paragraphs[step * 7 % 30 : step * 7 % 30 + step % 3] = [f"Edit {step} is a egg."]
        analysis = analysis.edited("\n\n".join(paragraphs))
    assert as_shown(analysis) == as_shown(analyse(analysis.source, "markdown"))
