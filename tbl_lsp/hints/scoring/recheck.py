"""Tries each fix: its sentence is tagged and checked again with the fix in place."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import sentence_start
from tbl_lsp.hints.proposers.confusions import NOUN_OR_VERB, named_by_tag
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import briefly_tagged, tag_passages
from tbl_lsp.tagging.tokens import Sentence
from tbl_lsp.text.passages import Passage

_MOST_FINDINGS_TO_TRY = 8
"""In one sentence. Each trial reads the sentence again, so without a bound time is quadratic."""
_ROUNDS = 2

Found = dict[Sentence, list[Finding]]
Find = Callable[[Sequence[Sentence]], Found]


class _Outcome(NamedTuple):
    fixed: list[Sentence]
    caused: list[Finding]
    """Those that only the fixed sentence has, with offsets into the fixed passage."""
    settled: list[Finding]
    """The other findings that the fix removes."""


def with_working_fixes(found: Found, model: Model, find: Find) -> Found:
    """Keep the fixes that remove their hint and cause no other, and the hints that have one.

    Where one fix settles two hints, they are rivals, and only the surer stays.
    """
    kept: Found = {sentence: [] for sentence in found}
    pending = []
    for sentence, findings in found.items():
        is_crowded = sum(bool(finding.replacements) for finding in findings) > _MOST_FINDINGS_TO_TRY
        for finding in sorted(findings, key=lambda finding: -finding.confidence):
            if finding.replacements and not is_crowded:
                pending.append((sentence, finding))
            elif finding.code != NOUN_OR_VERB:
                kept[sentence].append(finding)
    beaten: set[tuple[Sentence, Finding]] = set()
    for _ in range(_ROUNDS):
        tried, pending = zip(pending, _try(pending, found, model, find), strict=True), []
        for (sentence, finding), outcomes in tried:
            if (sentence, finding) in beaten:
                continue
            first = outcomes[finding.replacements[0]]
            if finding.code == NOUN_OR_VERB:
                offset = finding.start - sentence.tokens[0].start
                tokens = (token for fixed in first.fixed for token in fixed.tokens)
                finding = named_by_tag(finding, next(t for t in tokens if t.end > offset))
            if working := tuple(new for new in outcomes if not outcomes[new].caused):
                rivals = outcomes[working[0]].settled
                beaten.update((sentence, rival) for rival in rivals)
                is_sure = finding.unambiguous and not first.caused and not rivals
                kept[sentence].append(finding._replace(replacements=working, unambiguous=is_sure))
            elif (wider := _joined(sentence, finding, first.caused)) and not any(
                other.overlaps(wider) for other in found[sentence] if not other.overlaps(finding)
            ):
                pending.append((sentence, wider))
    return {sentence: sorted(findings) for sentence, findings in kept.items()}


def beside_misspellings(found: Found, confusions: Found, model: Model, find: Find) -> Found:
    """Both kinds, but of the first only those that remain once the slips are corrected.

    A rule that knows the very word, such as "dont", speaks in place of the speller.
    """
    merged, doubted = dict(found), {}
    for sentence, own in confusions.items():
        others = found.get(sentence, [])
        knowing = (f for f in others if f.rule and f.code != sentence_start.check.code)
        known = {at for f in knowing for at in range(f.start, f.end)}
        own = sorted(
            (confusion for confusion in own if confusion.start not in known), key=lambda f: f.start
        )
        merged[sentence] = others + own
        if own and any(finding.confidence < 1 for finding in others):
            doubted[sentence] = own
    passages = [_fixed(s, [(f, f.replacements[0]) for f in own]) for s, own in doubted.items()]
    with briefly_tagged(model, passages) as trials:
        after = find([sentence for trial in trials for sentence in trial])
    for (sentence, own), trial in zip(doubted.items(), trials, strict=True):
        remaining = {(f.code, f.replacements[:1]) for part in trial for f in after.get(part, ())}
        misspelt = {at for confusion in own for at in range(confusion.start, confusion.end)}
        merged[sentence] = own + [
            finding
            for finding in found[sentence]
            if finding.confidence == 1
            or (
                (finding.code, finding.replacements[:1]) in remaining
                and misspelt.isdisjoint(range(finding.start, finding.end))
            )
        ]
    return merged


def _try(
    pending: list[tuple[Sentence, Finding]], found: Found, model: Model, find: Find
) -> list[dict[str, _Outcome]]:
    passages = [_fixed(s, [(f, new)]) for s, f in pending for new in f.replacements]
    trials = tag_passages(model, passages) if passages else []
    after, remaining = find([sentence for trial in trials for sentence in trial]), iter(trials)
    return [
        {
            new: _outcome(sentence, found[sentence], finding, new, next(remaining), after)
            for new in finding.replacements
        }
        for sentence, finding in pending
    ]


def _fixed(sentence: Sentence, fixes: Sequence[tuple[Finding, str]]) -> Passage:
    """The sentence alone, with the fixes applied. They come in order."""
    passage, start = sentence.passage, sentence.tokens[0].start
    continues = passage.continues or sentence.follows is not None
    alone = passage.cut(start, sentence.tokens[-1].end, continues=continues)
    for finding, new in reversed(fixes):
        alone = alone.replaced(finding.start - start, finding.end - start, new)
    return alone


def _outcome(
    sentence: Sentence,
    before: list[Finding],
    finding: Finding,
    new: str,
    fixed: list[Sentence],
    after: Found,
) -> _Outcome:
    origin, growth = sentence.tokens[0].start, len(new) - (finding.end - finding.start)
    expected = {
        other.start + (growth if other.start > finding.start else 0): other
        for other in before
        if not finding.start <= other.start < finding.end
    }
    remaining = {f.start + origin: f.moved(origin) for part in fixed for f in after.get(part, ())}
    caused = [f for start, f in remaining.items() if f.replacements and start not in expected]
    # A sentence on its own lacks the evidence for some hints about capitals, so those stay.
    settled = [f for start, f in expected.items() if f.confidence < 1 and start not in remaining]
    return _Outcome(fixed, caused, settled)


def _joined(sentence: Sentence, finding: Finding, caused: list[Finding]) -> Finding | None:
    """One fix for a mistake that hid another beside it: "he dont" becomes "he doesn't"."""
    text, new, hidden = sentence.passage.text, finding.replacements[0], caused[0]
    new_end = finding.start + len(new)
    if (
        len(caused) > 1
        or not finding.rule
        or hidden.start > new_end + 1
        or hidden.end < finding.start - 1
    ):
        return None
    start, end = min(finding.start, hidden.start), finding.end + max(hidden.end - new_end, 0)
    once = text[start : finding.start] + new + text[finding.end : end]
    twice = once[: hidden.start - start] + hidden.replacements[0] + once[hidden.end - start :]
    if twice == text[start:end]:
        return None
    return finding._replace(
        start=start,
        end=end,
        message=f"{finding.message} {hidden.message}",
        replacements=(twice,),
        unambiguous=finding.unambiguous and hidden.unambiguous,
    )
