from tbl_lsp.english.word_classes import FINITE
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.words import is_first_word, is_ordinary, stands_as_verb
from tbl_lsp.tagging.tokens import Token

check = Check(
    "noun-for-verb",
    """A noun stands where its verb belongs. "Setup" and "login" are nouns; the verbs are
    "set up" and "log in".""",
    reason_sentences=2,
    wrong={
        "You need to setup the printer.": "You need to set up the printer.",
        "I cannot breath here.": "I cannot breathe here.",
    },
    right=["Go to setup and pick a language.", "The login page is slow."],
)

_PHRASAL = """set up, log in, log out, log on, sign up, sign in, back up, check out, clean up,
    look up, shut down, start up, work out, break up, break down, roll back, roll out, pick up,
    follow up, fall back, warm up, kick off, tear down"""
_VERBS = {"".join(verb.split()): verb.strip() for verb in _PHRASAL.split(",")}
_VERBS |= {"breath": "breathe", "safe": "save", "belief": "believe", "choice": "choose"}
_VERBS |= {"success": "succeed", "complaint": "complain", "loss": "lose", "analysis": "analyze"}
_VERBS |= {"response": "respond", "emphasis": "emphasize"}


@check.rule("noun_for_verb", at=" ".join(_VERBS))
def noun_for_verb(word: Token) -> Candidate | None:
    is_command = is_first_word(word) and word.next.matches("the your a an to")
    is_command &= " " in _VERBS[word.word] and not any(t.matches(FINITE) for t in word.after())
    if not (stands_as_verb(word) or is_command) or not is_ordinary(word) or word.is_mentioned:
        return None
    if word.prev.word == "to" and any(
        t.word == "from" for t in (word.prev.prev.prev, word.prev.prev.prev.prev)
    ):
        return None  # "from signup to checkout"
    return replace(word, "{old} is a noun; the verb is {new}.", _VERBS[word.word])
