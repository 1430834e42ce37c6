import re

from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.hints.check import Candidate, Check, Unit, quote, replace
from tbl_lsp.hints.finding import Caveat
from tbl_lsp.hints.syntax.words import is_first_word
from tbl_lsp.tagging.tokens import Token

check = Check(
    "a-an",
    """Use "an" before a vowel sound and "a" before any other. Numbers and initialisms go by how
    they are said; those said in two ways, such as SQL, get no hint. Inline code goes by the start
    of its name.""",
    wrong={
        "She ate a apple.": "She ate an apple.",
        "An ukulele hung there.": "A ukulele hung there.",
        "It took a 8 mm bolt.": "It took an 8 mm bolt.",
        "He is a FBI agent.": "He is an FBI agent.",
    },
    right=["We waited an hour for a one-off UHF antenna.", "Plan A is ready."],
    waits_for=Unit.WORD,
    safe_in_speech=True,
)

# Before these words, "a" is a letter or a variable, and "an" is a typo for "and".
_NEVER_AFTER_ARTICLE = "ADP AUX CCONJ DET PRON SCONJ TO VBZ then"


@check.rule("wrong_article", at="a an")
def wrong_article(article: Token) -> Candidate | None:
    word = article.next
    if word.matches(QUOTES) and not word.touches_prev:
        word = word.next
    if not word.word or not _is_article(article, word):
        return None
    said = word.as_said
    right = article_for(said, _is_word(word, said))
    if right in (None, article.word):
        return None
    sound = "a vowel" if right == "an" else "a consonant"
    message = f"Use {{new}}: {quote(said)} starts with {sound} sound."
    # Some people say "an URL" and "an hundred", and only the writer knows how code is said.
    is_plain = word.entry.shape in ("lower", "title") and not word.is_opaque
    is_safe = is_plain and (said[0] != "h" or right == "an")
    found = replace(article, message, right, safe=is_safe)
    return found and found.noting(Caveat.CLOSE_READING, _may_be_and(article))


def _may_be_and(article: Token) -> bool:
    """Whether "an" could join two nouns or two verbs: "fish an chips", "put it on an bake"."""
    before = article.prev
    may_end_phrase = before.matches("NOUN PROPN ADJ NUM it them ,") or (
        before.matches("on in up out off down over") and article.next.can_be("VB")
    )
    return article.word == "an" and may_end_phrase


def _is_word(word: Token, said: str) -> bool:
    """Whether `said` is spoken as a word, not as letters. Code goes by its name's first part."""
    start = re.split(r"[_\d]|(?<=[a-z])(?=[A-Z])", said)[0].lower()
    facts = word.sentence.lexicon.dictionary.look_up(start)
    is_name = said.istitle() and bool(facts.casing) and not word.is_opaque
    return is_name or (bool(facts.classes) and len(start) > 2) or start in ("my", "no")


def _is_article(article: Token, word: Token) -> bool:
    is_attached = article.touches_prev and not article.prev.matches(f"{QUOTES} (")
    is_label = article.text[0] == "A" and not is_first_word(article)
    is_initialism = article.entry.shape == "upper" and word.entry.shape != "upper"
    is_letter_or_name = is_label or is_initialism or article.is_mentioned
    if is_attached or article.next.touches_prev or is_letter_or_name:
        return False
    if word.is_opaque:
        return word.as_said != word.text
    is_letter = (len(word.word) == 1 and word.text.islower()) or article.prev.word == "let"
    if word.can_be("VBZ") and word.next.upos != "NOUN":
        return False  # "if a exceeds b"
    if word.upos == "ADV" and word.next.upos == "NUM" and word.next.next.word != "-":
        return False  # in "a exactly one owner", the article is extra
    starts_compound = word.next.word == "-" and word.next.touches_prev
    return starts_compound or not (is_letter or word.usually_is(_NEVER_AFTER_ARTICLE))
