from tbl_lsp.english.inflection import Number
from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.hints.check import Check, Finding, quote, replace
from tbl_lsp.hints.words import is_first_word, is_mentioned, number_of
from tbl_lsp.sentences import Token
from tbl_lsp.tagging.lexicon import NONE

check = Check(
    "a-an",
    """Use "an" before a vowel sound and "a" before any other. Numbers and initialisms go by how
    they are said; those said in two ways, such as SQL, get no hint.""",
    wrong={
        "She ate a apple.": "She ate an apple.",
        "An ukulele hung there.": "A ukulele hung there.",
        "It took a 8 mm bolt.": "It took an 8 mm bolt.",
        "He is a FBI agent.": "He is an FBI agent.",
    },
    right=["We waited an hour for a one-off UHF antenna.", "Plan A is ready."],
)

# After these, "a" is a letter or a variable, and "an" is a slip for "and".
_NEVER_AFTER_ARTICLE = """and or is are in on of as at if into it its equals exists the a an to i
    you he she we they that this there then by for with from was has"""


@check.at("a an")
def wrong_article(article: Token) -> Finding | None:
    word = article.next
    if word.matches(QUOTES) and not word.touches_prev:
        word = word.next
    if not word.word or word.is_opaque:
        return None
    is_word = word.entry.classes != NONE and len(word.word) > 2
    is_name = word.entry.shape == "title" and word.entry.casing != NONE
    right = article_for(word.text, is_word or is_name or word.matches("my no"))
    if right in (None, article.word) or not _is_article(article, word):
        return None
    sound = "a vowel" if right == "an" else "a consonant"
    return replace(article, f"Use {{new}}: {quote(word.text)} starts with {sound} sound.", right)


def _is_article(article: Token, word: Token) -> bool:
    is_attached = article.touches_prev and not article.prev.matches(f"{QUOTES} (")
    is_label = article.text[0] == "A" and not is_first_word(article)
    is_initialism = article.entry.shape == "upper" and word.entry.shape != "upper"
    if is_attached or article.next.touches_prev or is_label or is_initialism:
        return False
    starts_compound = word.next.word == "-" and word.next.touches_prev
    is_letter = len(word.word) == 1 and word.text.islower()
    if (word.matches(_NEVER_AFTER_ARTICLE) or is_letter) and not starts_compound:
        return False
    return not (_is_variable(article, word) if article.word == "a" else _means_and(article, word))


def _is_variable(a: Token, word: Token) -> bool:
    """As in "if a exceeds b"."""
    if is_mentioned(a) and word.often_is("VERB"):
        return True
    if word.usually_is("VBZ ADP SCONJ") and not word.next.matches("NOUN -"):
        return True
    is_subject = a.prev.matches("let if then when where") and word.can_be("VB VBZ")
    return is_subject and (not word.can_be("JJ NN") or word.next.upos == "NUM")


def _means_and(an: Token, word: Token) -> bool:
    """As in "cats an dogs" and "Tom an Mary"."""
    is_like_the_first = word.upos == "PROPN" or word.often_is("VBD")
    joins_two = an.prev.matches("PROPN him her them me") and is_like_the_first
    return (joins_two or number_of(word) is Number.PLURAL) and word.next.upos != "NOUN"
