"""Tests each fix: its sentence is tagged and checked again with the fix in place."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.finding import Caveat
from tbl_lsp.hints.proposers.confusions import NOUN_OR_VERB, named_by_tag
from tbl_lsp.hints.scoring.selection import not_outranked, overlap
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tagger import briefly_tagged
from tbl_lsp.tagging.tokens import Sentence, Token
from tbl_lsp.text.passages import Passage

_MOST_TO_RECHECK = 8
"""A cap for each sentence. Every recheck tags the whole sentence, so time would be quadratic."""
_ROUNDS = 2
_SETTLING_FALL = 1.5
"""A fix settles a candidate that it leaves below the threshold, with log odds this much lower."""

Find = Callable[[TaggedPassages], list[Candidate]]
_BySentence = dict[Sentence, list[Candidate]]


class _Outcome(NamedTuple):
    """What applying one fix does to its sentence."""

    token: Token | None
    """The fixed sentence's token where the fix starts."""
    caused: list[Candidate]
    """The candidates that only the fixed sentence has."""
    settled: list[Candidate]
    """The other candidates that the fix removes."""


def _by_sentence(candidates: Iterable[Candidate]) -> _BySentence:
    groups: _BySentence = defaultdict(list)
    for candidate in candidates:
        groups[candidate.sentence].append(candidate)
    return groups


def recheck(candidates: list[Candidate], tagger: Model, find: Find) -> list[Candidate]:
    """Keep only the fixes that remove their hint and cause no other. Drop a hint with none left.

    Where one fix removes two hints, they are rivals, and only the more confident stays.
    """
    before = _by_sentence(candidates)
    kept, pending, beaten = [], [], set[Candidate]()
    for own in before.values():
        is_crowded = sum(bool(candidate.replacements) for candidate in own) > _MOST_TO_RECHECK
        for candidate in sorted(own, key=lambda c: -c.confidence):
            if candidate.replacements and not is_crowded:
                pending.append(candidate)
            elif candidate.code != NOUN_OR_VERB:
                kept.append(candidate)
    for _ in range(_ROUNDS):
        tried, pending = pending, []
        outcomes = iter(_outcomes(tried, before, tagger, find))
        for candidate in tried:
            by_fix = {new: next(outcomes) for new in candidate.replacements}
            first = by_fix[candidate.replacements[0]]
            if candidate in beaten:
                continue
            if candidate.code == NOUN_OR_VERB and first.token:
                candidate = named_by_tag(candidate, first.token)
            if working := tuple(new for new in by_fix if not by_fix[new].caused):
                beaten.update(rivals := by_fix[working[0]].settled)
                candidate = candidate.noting(Caveat.FIRST_FIX_DROPPED, first.caused)
                candidate = candidate.noting(Caveat.HAS_RIVAL, any(c.margin >= 0 for c in rivals))
                kept.append(candidate._replace(replacements=working))
            elif wider := _joined(candidate, first.caused):
                others = (c for c in before[candidate.sentence] if not overlap(c, candidate))
                if not any(overlap(other, wider) for other in others):
                    pending.append(wider)
    return sorted(kept, key=lambda c: (c.start, c.end, c.message))


def recheck_beside_misspellings(
    candidates: list[Candidate], misspellings: Iterable[Candidate], tagger: Model, find: Find
) -> list[Candidate]:
    """Merge grammar and spelling candidates. Drop grammar candidates that spelling fixes remove."""
    misspellings = sorted(not_outranked(misspellings, candidates), key=lambda c: c.start)
    scored = _by_sentence(candidate for candidate in candidates if candidate.is_scored)
    doubted = _by_sentence(c for c in misspellings if c.sentence in scored)
    passages = [_fixed([(c, c.replacements[0]) for c in own]) for own in doubted.values()]
    gone = set()
    for (sentence, own), (_, after) in zip(
        doubted.items(), _found_in(passages, tagger, find), strict=True
    ):
        remaining = {(c.code, c.replacements[:1]) for c in after}
        misspelt = {at for c in own for at in range(c.start, c.end)}
        for c in scored[sentence]:
            is_apart = misspelt.isdisjoint(range(c.start, c.end))
            if not is_apart or (c.code, c.replacements[:1]) not in remaining:
                gone.add(c)
    return [candidate for candidate in candidates if candidate not in gone] + misspellings


def _fixed(fixes: Sequence[tuple[Candidate, str]]) -> Passage:
    """Return a sentence as its own passage, with the fixes applied. They must be in text order."""
    sentence = fixes[0][0].sentence
    passage, start = sentence.passage, sentence.tokens[0].start
    continues = passage.continues or sentence.follows is not None
    alone = passage.cut(start, sentence.tokens[-1].end, continues=continues)
    for candidate, new in reversed(fixes):
        alone = alone.replaced(candidate.start - start, candidate.end - start, new)
    return alone


def _found_in(
    passages: list[Passage], tagger: Model, find: Find
) -> list[tuple[list[Token], list[Candidate]]]:
    """Return each passage's tokens and candidates."""
    with briefly_tagged(tagger, passages) as tagged:
        found = _by_sentence(find(tagged) if tagged else ())
        return [
            ([t for s in own for t in s.tokens], [c for s in own for c in found.get(s, ())])
            for own in tagged
        ]


def _outcomes(
    candidates: list[Candidate], before: _BySentence, tagger: Model, find: Find
) -> Iterator[_Outcome]:
    """Yield the outcome of each fix of each candidate."""
    fixes = [(candidate, new) for candidate in candidates for new in candidate.replacements]
    results = _found_in([_fixed([fix]) for fix in fixes], tagger, find)
    for (candidate, new), (tokens, after) in zip(fixes, results, strict=True):
        start, end, origin = candidate.start, candidate.end, candidate.sentence.tokens[0].start
        expected = {
            other.start + (len(new) - (end - start) if other.start > start else 0): other
            for other in before[candidate.sentence]
            if not start <= other.start < end
        }
        moved = (c._replace(start=c.start + origin, end=c.end + origin) for c in after)
        remaining = {c.start: c for c in moved}
        new_ones = (c for at, c in remaining.items() if c.replacements and at not in expected)
        # Only scored hints count: some others need the previous sentence, which is cut off.
        others = ((c, remaining.get(at)) for at, c in expected.items() if c.is_scored)
        yield _Outcome(
            next((token for token in tokens if token.end + origin > start), None),
            # A candidate below the threshold counts only if it would undo or redo the fix.
            [
                c
                for c in new_ones
                if c.margin >= 0 or (c.start < start + len(new) and start < c.end)
            ],
            [c for c, now in others if not now or now.margin < min(c.margin - _SETTLING_FALL, 0)],
        )


def _joined(candidate: Candidate, caused: list[Candidate]) -> Candidate | None:
    """Join a fix with the adjacent fix that it reveals: "he dont" becomes "he doesn't"."""
    text, new, hidden = candidate.sentence.passage.text, candidate.replacements[0], caused[0]
    new_end = candidate.start + len(new)
    is_beside = hidden.start <= new_end + 1 and hidden.end >= candidate.start - 1
    if len(caused) > 1 or not candidate.rules or not is_beside:
        return None
    start, end = min(candidate.start, hidden.start), candidate.end + max(hidden.end - new_end, 0)
    once = text[start : candidate.start] + new + text[candidate.end : end]
    twice = once[: hidden.start - start] + hidden.replacements[0] + once[hidden.end - start :]
    if twice == text[start:end]:
        return None
    return candidate._replace(
        start=start,
        end=end,
        message=f"{candidate.message} {hidden.message}",
        replacements=(twice,),
        safe=candidate.safe and hidden.safe,
        certainty=min(candidate.certainty, hidden.certainty),
        caveats=candidate.caveats | hidden.caveats | Caveat.CLOSE_READING,
    )
