"""Keep a spreadsheet from running a cell's text as a formula, and get the text back."""

import re

# Text that already looks escaped is escaped again, which makes `restore` an exact inverse.
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_HARMLESS = re.compile(r"[+-]?\d*[.,]?\d+(?:[eE][+-]?\d+)?|-+")


def protect(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula.

    >>> protect("=1+1"), protect("-3"), protect("O'Neill")
    ("'=1+1", '-3', "O'Neill")
    """
    return f"'{text}" if _needs_escape(text) else text


def restore(text: str) -> str:
    """Undo `protect`.

    >>> restore("'=1+1"), restore("'t Hart")
    ('=1+1', "'t Hart")
    """
    return text[1:] if text.startswith("'") and _needs_escape(text[1:]) else text


def _needs_escape(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _HARMLESS.fullmatch(text.lstrip("'"))
