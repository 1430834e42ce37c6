"""Learns from a corpus how it splits words and writes marks."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tbl_lsp.text.splitting import Splitting
from tbl_lsp.text.tokenizer import token_spans
from tbl_lsp.training.corpora.tagged import GoldSentence

_ENGLISH_CLITICS = ("n't", "'s", "'m", "'d", "'re", "'ve", "'ll")
_PREFIX, _SUFFIX = re.compile(r"[^\W\d]{1,7}(?<!\ws)'"), re.compile(r"['-][^\W\d][\w'-]{0,6}")
"""Clitics such as "l'" and "-il". A plural's possessive, such as "parents'", is not a prefix."""
_HYPHENATED = re.compile(r"\w[\w'-]*\w")
_MARKS = {
    "“": ("``", "«"), "”": ("''", "»"), "—": ("--",),
    "(": ("-LRB-",), ")": ("-RRB-",), "[": ("-LSB-",), "]": ("-RSB-",),
    "{": ("-LCB-",), "}": ("-RCB-",),
}  # fmt: skip
_PLAIN_MARKS = {"“": '"', "”": '"'}


def _marks(written: Counter[str]) -> dict[str, str]:
    usual = {mark: max(forms, key=written.__getitem__) for mark, forms in _MARKS.items()}
    marks = {m: f for m, f in usual.items() if written[f] > written[_PLAIN_MARKS.get(m, m)]}
    # A closing single quote is also an apostrophe, so counts cannot show how single quotes are
    # written. They are taken to follow the style of double quotes.
    return marks | ({"‘": "`"} if marks.get("“") == "``" and written["`"] else {})


def _contractions(
    sentences: Sequence[GoldSentence], words: Counter[str]
) -> dict[str, tuple[str, ...]]:
    seen: dict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
    for sentence in sentences:
        for written, first, last in sentence.multiwords:
            seen[written.lower()][tuple(form.lower() for form in sentence.forms[first:last])] += 1
    return {
        written: parts
        for written, readings in sorted(seen.items())
        for parts, times in readings.most_common(1)
        if times > words[written] and len(parts) > 1
    }


def _parts(splitting: Splitting, word: str) -> tuple[str, ...]:
    # The extra word keeps an abbreviation's dot from being taken for a full stop.
    text = f"{word} x"
    return tuple(form for form, _ in splitting.tokens(text, token_spans(text)))[:-1]


def learn_splitting(sentences: Sequence[GoldSentence], *, only_marks: bool) -> Splitting:
    """Return how the corpus's tokens differ from the English Web Treebank's.

    The checks need the treebank's tokens, so a model that gives hints sets `only_marks`, and learns
    only how quotes and brackets are written.
    """
    written = Counter(form for sentence in sentences for form in sentence.forms)
    marks = _marks(written)
    if only_marks:
        return Splitting(marks={m: form for m, form in marks.items() if m != "—"})
    lower = [[form.lower() for form in sentence.forms] for sentence in sentences]
    words = Counter(word for forms in lower for word in forms)
    pairs = Counter(pair for forms in lower for pair in pairwise(forms))
    marked = {word: times for word, times in words.items() if not word.isalnum()}

    def uses_within(part: str, at_end: bool) -> int:
        has = str.endswith if at_end else str.startswith
        return sum(times for word, times in marked.items() if word != part and has(word, part))

    prefixes = (w for w in marked if _PREFIX.fullmatch(w) and words[w] > uses_within(w, False))
    suffixes = (w for w in marked if _SUFFIX.fullmatch(w) and words[w] > uses_within(w, True))
    hyphenated = sum(
        times
        for word, times in marked.items()
        if "-" in word and _HYPHENATED.fullmatch(word) and len(token_spans(word)) > 1
    )
    kept = {clitic for clitic in _ENGLISH_CLITICS if uses_within(clitic, True) > words[clitic]}
    rules = Splitting(
        kept_endings=frozenset(kept | {"s'"} if "'s" in kept else kept),
        keeps_hyphens=hyphenated > words["-"] / 2,
        prefixes=frozenset(prefixes),
        suffixes=frozenset(suffixes).difference(_ENGLISH_CLITICS),
        marks=marks,
    )
    whole = {
        word
        for word, times in words.items()
        if " " not in word and len(parts := _parts(rules, word)) > 1
        if times > min(pairs[pair] for pair in pairwise(parts))
    }
    rules = replace(rules, whole=frozenset(whole))
    contractions = _contractions(sentences, words)
    return replace(
        rules, contractions={w: p for w, p in contractions.items() if _parts(rules, w) != p}
    )
