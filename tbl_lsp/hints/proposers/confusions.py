"""Turns the learned proposer's suspicions into findings, each with the code of its kind."""

from tbl_lsp.english.inflection import verb_tags
from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import ARTICLES, FINITE, NOUNS, QUOTES, SUBJECT_PRONOUNS
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Finding, WordInDoubt, quote, replace
from tbl_lsp.hints.models.confusion_set import Suspicion
from tbl_lsp.hints.syntax.words import clause_so_far, is_first_word, is_hyphenated, is_ordinary
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.tokens import Token

NOUN_OR_VERB = "noun-or-verb"
"""Stands for the code of a slip with -s until the repaired word has been tagged."""

_BY_KIND = {
    "number": ("noun-number", "This noun seems to have the wrong number. Did you mean {new}?"),
    "agreement": (
        "subject-verb-agreement",
        "This verb does not agree with its subject. Did you mean {new}?",
    ),
    "ending": (NOUN_OR_VERB, "Did you mean {new}?"),
    "verb": ("verb-form", "This verb seems to have the wrong form. Did you mean {new}?"),
    "adverb": ("adjective-adverb", "Adjective or adverb? This place seems to need {new}."),
    "preposition": ("wrong-preposition", "The usual preposition here is {new}."),
    "typo": ("confused-word", "Did you mean {new}?"),
}
_CONFUSIONS = {
    pair: (check.code, message)
    for check in CHECKS.values()
    for pair, message in check.confusions.items()
}
_SAME_IN_PAST = "cut put shut hit set let quit hurt spread split read cast".split()


def finding_for(suspicion: Suspicion) -> Finding | None:
    token, (written, meant, kind, _) = suspicion
    if not written:
        return _insertion(token, meant)
    last = token.next if "'" in written else token
    is_split = token.ends_contraction or (last.next.ends_contraction and last.next.word != "n't")
    if not (is_ordinary(token) or token.text in ("A", "I")) or token.is_mentioned or is_split:
        return None
    if not last.next.word:
        return None  # a label or an unfinished phrase, and the network has read only sentences
    if not meant:
        return None if token.next.ends_contraction else _deletion(token)
    code, message = _CONFUSIONS.get((written, meant)) or _BY_KIND.get(
        kind.split()[0], _BY_KIND["typo"]
    )
    if _is_noun(token, kind) or (kind.startswith("verb") and _changes_tense(token, meant)):
        return None
    if kind.startswith(("verb", "agreement")) and _narrates(token):
        return None
    if last.next.word == "n't":
        if code != "subject-verb-agreement" or meant == "am":
            return None
        last, meant = last.next, f"{meant}n't"
    finding = replace(token, message, "I" if meant == "i" else meant, last=last, sure=False)
    # A word that the treebank lacks may be one of the document's own terms.
    is_rare = kind.startswith("typo") and token.word not in token.sentence.lexicon.counts
    doubt = WordInDoubt(token.text, (token.word, f"{token.word}s")) if is_rare else None
    return finding and finding._replace(code=code, doubt=doubt)


def _is_noun(word: Token, kind: str) -> bool:
    """Technical writing makes nouns that no dictionary has: "merge conflicts", "all mails"."""
    if kind == "verb VB>VBG":
        return word.next.matches(NOUNS)
    return (
        kind.startswith("agreement")
        and word.upos == "NOUN"
        and not word.prev.matches(f"{NOUNS} PRON")
    )


def _narrates(verb: Token) -> bool:
    """The network has read stories only in the past tense: not "Xao cuts in", nor "asks Ann"."""
    before = verb.prev_past("ADV")
    is_alone = not any(token.matches("ADP CCONJ AUX") for token in clause_so_far(before))
    is_one = before.matches("he she NNP") or (
        before.tag == "NN" and verb.word[:-1] in _SAME_IN_PAST
    )
    follows_speech = before.matches(QUOTES) and verb.next.matches("PROPN DET he she")
    return "VBZ" in verb_tags(verb.word) and (
        follows_speech or (is_one and is_alone and not before.is_opaque)
    )


def _changes_tense(verb: Token, meant: str) -> bool:
    """One sentence cannot tell which tense the writer wants."""
    before = verb.prev_past("ADV")
    follows_subject = before.matches(f"{SUBJECT_PRONOUNS} WDT WP") or (
        before.matches("NOUN PROPN PRON") and not any(t.matches("AUX") for t in clause_so_far(verb))
    )
    forms = verb_tags(verb.word), verb_tags(meant)
    are_finite = all(tags & {"VB", "VBZ", "VBD"} for tags in forms)
    is_main_verb = verb.matches(FINITE) or not any(t.matches(FINITE) for t in verb.sentence.tokens)
    return are_finite and is_main_verb and (follows_subject or before.upos == "CCONJ")


def named_by_tag(finding: Finding, corrected: Token) -> Finding:
    code, message = _BY_KIND["agreement" if corrected.matches("VERB AUX") else "number"]
    return finding._replace(code=code, message=message.format(new=quote(corrected.text)))


def _insertion(after: Token, word: str) -> Finding | None:
    """The hint covers the words on both sides, so that the new one lands outside their markup."""
    text, before = after.sentence.passage.text, after.prev
    is_first = is_first_word(after)
    if after.ends_contraction or (not is_first and (after.touches_prev or not before.word)):
        return None
    if word in ("a", "an"):
        word = article_for(after.as_said, after.is_known) or word
    is_article = word in ARTICLES.split()
    message = f"{'An article' if is_article else 'A word'} seems to be missing: {quote(word)}."
    if is_first:
        keeps_capital = after.upos == "PROPN" or after.word == "i" or not after.text.istitle()
        start, new = (
            after.start,
            f"{word.capitalize()} {after.text if keeps_capital else after.word}",
        )
    else:
        start = after.start if after.word.isalpha() and before.upos == "PUNCT" else _start(before)
        new = f"{text[start : after.start]}{word} {after.text}"
    code = "missing-article" if is_article else "missing-word"
    return Finding(start, after.end, message, (new,), code=code)


def _start(token: Token) -> int:
    """Of the whole word."""
    return token.prev.start if token.ends_contraction else token.start


def _deletion(word: Token) -> Finding | None:
    before, after = word.prev, word.next
    message = f"{quote(word.text)} does not seem to belong here."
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
    return Finding(*span, message, (new,), code="extra-word")
