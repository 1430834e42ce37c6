import re
from collections.abc import Iterator, Sequence

from tbl_lsp.english.inflection import Number, singular
from tbl_lsp.english.word_classes import FINITE, MID_ADVERBS, NOUNS, PERSONAL_PRONOUNS, POSSESSIVES
from tbl_lsp.hints.check import Candidate, Check, quote, replace, with_usual_apostrophe
from tbl_lsp.hints.finding import Caveat
from tbl_lsp.hints.spelling.unknown_words import token_at
from tbl_lsp.hints.syntax.subjects import opens_clause
from tbl_lsp.hints.syntax.words import (
    has_object,
    is_base_verb,
    is_first_word,
    is_ordinary,
    is_question,
    is_running_prose,
    number_of,
    rest_of_clause,
)
from tbl_lsp.tagging.tokens import Sentence, Token

check = Check(
    "missing-apostrophe",
    """A contraction or a possessive lacks its apostrophe.""",
    wrong={
        "We dont know.": "We don't know.",
        "Lets go home.": "Let's go home.",
        "Read todays paper.": "Read today's paper.",
    },
    right=["She lets us stay.", "As is his wont, he left."],
    is_grammar=False,
)

_CONTRACTION = "This contraction needs an apostrophe: {new}."
_POSSESSIVE = "This possessive needs an apostrophe: {new}."
_WITH_SEMICOLON = re.compile(
    r"""(?i) (?<![^\s("“])
        (?: (?:can|won|(?:do|does|did|is|are|was|were|has|have|had|[cw]ould|should)n);t
          | (?:i|you|we|they|he|she|it|that|there|here|what|who|let);(?:s|m|d|re|ve|ll) )
        (?=[\s,.!?])""",
    re.VERBOSE,
)


@check.rule("fused_contraction", at="nt m ve re ll s")
def fused_contraction(ending: Token) -> Candidate | None:
    """The tokenizer has already split "dont" into "do" and "nt"."""
    stem = ending.prev
    starts_word = not stem.touches_prev or is_first_word(stem)
    if not (ending.touches_prev and stem.word.isalpha() and starts_word):
        return None
    if not ending.text.islower() or ending.next.matches("- _ ( =") or stem.is_mentioned:
        return None
    is_modal = stem.prev.matches(PERSONAL_PRONOUNS) or is_base_verb(ending.next_past(MID_ADVERBS))
    if stem.matches("ca wo") and not is_modal:
        return None  # "cant" and "wont" are also nouns
    opens = stem.prev.matches("EDGE PUNCT SCONJ CCONJ VERB ADV") and ending.next.word
    if stem.word == "i" and not opens:
        return None
    if stem.word == "that" and ending.next.can_be("VBZ") and has_object(ending.next):
        return replace(stem, "The verb follows, so write {new}.", "that", last=ending)
    fixed = "n't" if ending.word == "nt" else f"'{ending.word}"
    is_safe = not stem.matches("ca wo") or stem.prev.matches(f"PRON {NOUNS}")
    whole = ("I" if stem.word == "i" else stem.word) + fixed
    found = replace(stem, _CONTRACTION, whole, last=ending, safe=is_safe)
    is_misplaced = stem.sentence.passage.text.startswith(("'", "’"), ending.end)  # "isnt'"
    may_be_wants = stem.word == "what" and ending.next.word == "to" and stem.prev.word
    may_be_in = stem.word + ending.word == "im" and stem.prev.matches("VBN VBG VB")
    return found and found.noting(Caveat.CLOSE_READING, is_misplaced or may_be_wants or may_be_in)


@check.rule("contraction_like_a_word", at="lets ill id were")
def contraction_like_a_word(word: Token) -> Candidate | None:
    """These are real words too, but only the contraction can open a statement before a verb."""
    verb = word.next_past("not just all")
    if not is_first_word(word) or not is_ordinary(word) or is_question(word.sentence):
        return None
    if any(token.matches(FINITE) for token in rest_of_clause(verb)):
        return None
    if word.word == "were":
        is_contraction = verb.usually_is("VBG")
    else:
        is_statement = word.word == "lets" or is_running_prose(word.sentence)
        is_contraction = is_statement and is_base_verb(verb) and verb.often_is("VERB AUX")
    spelling = {"lets": "let's", "ill": "I'll", "id": "I'd", "were": "we're"}[word.word]
    return replace(word, _CONTRACTION, spelling) if is_contraction else None


@check.rule("oclock", at="oclock")
def oclock(word: Token) -> Candidate | None:
    return replace(word, _CONTRACTION, "o'clock")


@check.rule(
    "possessive_only",
    at="""todays tomorrows yesterdays tonights childrens mens womens childs womans companys countrys
    everyones someones anyones everybodys somebodys nobodys elses""",
)
def possessive_only(word: Token) -> Candidate | None:
    owned = word.next
    if not is_ordinary(word) or word.is_mentioned or word.prev.matches("our my your all"):
        return None
    if not (owned.often_is("NOUN ADJ") and owned.is_known) or owned.word == "rea":
        return None
    return replace(word, _POSSESSIVE, f"{word.word[:-1]}'s")


@check.rule(
    "relative_as_owner",
    at="brothers sisters mothers fathers friends sons daughters neighbours neighbors",
)
def relative_as_owner(owner: Token) -> Candidate | None:
    owned = owner.next
    if not owner.prev.matches(POSSESSIVES) or owned.tag != "NN" or owned.often_is("VERB ADV"):
        return None
    if not opens_clause(owner.prev) or not owned.next.matches("is was has"):
        return None
    return replace(owner, _POSSESSIVE, f"{owner.word[:-1]}'s", f"{owner.word}'")


@check.rule("owner_after_singular", at="a an one another next last each every")
def owner_after_singular(determiner: Token) -> Candidate | None:
    """In "a persons life", the plural cannot belong to the determiner."""
    owner, owned = determiner.next, determiner.next.next
    if owned.upos != "NOUN" or not is_ordinary(owned) or number_of(owner) is not Number.PLURAL:
        return None
    owners = """persons mans peoples users customers students friends teachers
        managers years weeks months days moments hours nights"""
    if not owner.matches(owners) or (determiner.prev.word == "the" and determiner.word != "a"):
        return None
    return replace(owner, _POSSESSIVE, f"{singular(owner.word)}'s")


@check.passage_rule
def semicolon_for_apostrophe(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    """The two keys are neighbours."""
    text = sentences[0].passage.text
    for match in _WITH_SEMICOLON.finditer(text) if ";" in text else ():
        token = token_at(sentences, match.start())
        new = with_usual_apostrophe(match[0].replace(";", "'"), token)
        yield Candidate(token, *match.span(), _CONTRACTION.format(new=quote(new)), (new,))
