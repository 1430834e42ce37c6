"""Part-of-speech tags and grammar hints for English prose. Only these names are public."""

from tbl_lsp.api import Hint, TaggedWord, check, load_model, tag
from tbl_lsp.errors import TblError

__version__ = "0.1.0"
__all__ = ["Hint", "TaggedWord", "TblError", "check", "load_model", "tag"]
