"""Turns a confusion that a model proposes into a candidate, with a hint code for its kind."""

from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import ARTICLES
from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import quote, replace
from tbl_lsp.hints.finding import PossibleTerm
from tbl_lsp.hints.models.confusion_set import Confusion
from tbl_lsp.hints.proposers.marks import mark_candidate
from tbl_lsp.hints.syntax.words import is_first_word, is_hyphenated
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.tokens import Token

NOUN_OR_VERB = "noun-or-verb"
"""The code of a wrong -s ending, until the fixed word has been tagged as a noun or a verb."""

_AGREEMENT = "subject-verb-agreement"
_BY_KIND = {
    "number": ("noun-number", "This noun seems to have the wrong number. Did you mean {new}?"),
    "agreement": (_AGREEMENT, "This verb does not agree with its subject. Did you mean {new}?"),
    "ending": (NOUN_OR_VERB, "Did you mean {new}?"),
    "verb": ("verb-form", "This verb seems to have the wrong form. Did you mean {new}?"),
    "adverb": ("adjective-adverb", "Adjective or adverb? This place seems to need {new}."),
    "preposition": ("wrong-preposition", "The usual preposition here is {new}."),
    "typo": ("confused-word", "Did you mean {new}?"),
    "complement": ("verb-form", "The word before this takes another form. Did you mean {new}?"),
    "article-sound": ("a-an", "The next word's sound needs {new}."),
    "pronoun": ("confused-word", "This pronoun does not seem to match. Did you mean {new}?"),
    "apostrophe": ("missing-apostrophe", "This possessive needs an apostrophe: {new}."),
    "apostrophe stray": ("stray-apostrophe", "A plural takes no apostrophe: {new}."),
}
_BY_PAIR = {pair: (c.code, text) for c in CHECKS.values() for pair, text in c.confusions.items()}


def candidate_for(token: Token, confusion: Confusion) -> Candidate | None:
    """`token` starts the written word. For a missing word, it is the token after the gap."""
    if confusion.is_about_mark:
        candidate = mark_candidate(token, confusion)
    elif not confusion.written:
        candidate = _insertion(token, confusion.meant)
    else:
        candidate = _substitution(token, confusion) if confusion.meant else _deletion(token)
    return candidate and candidate._replace(confusion=confusion)


def named_by_tag(candidate: Candidate, fixed: Token) -> Candidate:
    """Give a `NOUN_OR_VERB` candidate its real code and message."""
    code, message = _BY_KIND["agreement" if fixed.matches("VERB AUX") else "number"]
    return candidate._replace(code=code, message=message.format(new=quote(fixed.text)))


def _substitution(token: Token, confusion: Confusion) -> Candidate | None:
    written, meant, kind, _ = confusion
    if kind == "article":  # "a" or "the" depends on what earlier sentences have said
        return None
    last = token.next if confusion.is_two_tokens else token
    by_kind = _BY_KIND.get(kind) or _BY_KIND.get(kind.split()[0], _BY_KIND["typo"])
    code, message = _BY_PAIR.get((written, meant), by_kind)
    if last.next.word == "n't":
        if code != _AGREEMENT or meant == "am":
            return None
        last, meant = last.next, f"{meant}n't"
    candidate = replace(token, message, "I" if meant == "i" else meant, last=last, safe=False)
    # A word that the treebank lacks may be one of the document's own terms.
    is_rare = kind.startswith("typo") and token.word not in token.sentence.lexicon.counts
    term = PossibleTerm(token.text, (token.word, f"{token.word}s")) if is_rare else None
    return candidate and candidate._replace(code=code, term=term)


def _insertion(after: Token, word: str) -> Candidate | None:
    """Span the words on both sides of the gap, so the new word lands outside their markup."""
    text, before, start = after.sentence.passage.text, after.prev, after.start
    is_first = is_first_word(after)
    if after.ends_contraction or (not is_first and (after.touches_prev or not before.word)):
        return None
    if word in ("a", "an"):
        word = article_for(after.as_said, after.is_known) or word
    is_article = word in ARTICLES.split()
    message = f"{'An article' if is_article else 'A word'} seems to be missing: {quote(word)}."
    if is_first:
        keeps_capital = after.upos == "PROPN" or after.word == "i" or not after.text.istitle()
        new = f"{word.capitalize()} {after.text if keeps_capital else after.word}"
    else:
        if not (after.word.isalpha() and before.upos == "PUNCT"):
            start = before.prev.start if before.ends_contraction else before.start
        new = f"{text[start : after.start]}{word} {after.text}"
    code = "missing-article" if is_article else "missing-word"
    return Candidate(after, start, after.end, message, (new,), code=code)


def _deletion(word: Token) -> Candidate | None:
    before, after = word.prev, word.next
    if after.ends_contraction:
        return None
    if is_first_word(word):
        if not after.text.isalpha() or is_hyphenated(after):
            return None
        is_plain = word.text[0].isupper() and after.text.islower()
        span, new = (word.start, after.end), after.text.capitalize() if is_plain else after.text
    elif after.word.isalpha() and not after.touches_prev:
        span, new = (word.start, after.end), after.text
    elif not word.touches_prev and OPAQUE not in before.text:
        span, new = (before.start, word.end), before.text
    else:
        return None
    message = f"{quote(word.text)} does not seem to belong here."
    return Candidate(word, *span, message, (new,), code="extra-word")
