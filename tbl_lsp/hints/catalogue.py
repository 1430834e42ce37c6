"""Every check: each module in `checks` defines one, named `check`."""

from importlib import import_module
from pkgutil import iter_modules

from tbl_lsp.hints import checks
from tbl_lsp.hints.check import Check

_MODULES = [import_module(f"{checks.__name__}.{m.name}") for m in iter_modules(checks.__path__)]
CHECKS: dict[str, Check] = dict(sorted((module.check.code, module.check) for module in _MODULES))
_ANY_OTHER = Check("", "", {}, [])


def check_for(code: str) -> Check:
    """Return the check with this code. A house rule gets the default of every property."""
    return CHECKS.get(code, _ANY_OTHER)
