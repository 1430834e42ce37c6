"""The only exception type that is shown to users."""


class TblError(Exception):
    """Bad input. The message names the file and the cause, and is shown without a traceback."""
