"""The one exception that users see."""


class TblError(Exception):
    """Bad input. The message names the file and the cause, and is shown without a traceback."""
