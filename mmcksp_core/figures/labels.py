"""Text inside charts."""

from mmcksp_core.figures import theme
from mmcksp_core.phrases import shorten


def short(text: str, most: int = 22) -> str:
    """Shorten and escape a label for plotly.

    The middle is cut, since long labels often differ only at one end.

    Args:
        text: Any text. Markup in it is shown as typed.
        most: The characters to keep.

    Returns:
        The label, safe to pass to plotly.

    >>> short("Department of Sociology <2>", 16)
    'Departmen…gy &lt;2&gt;'
    """
    return theme.plain(shorten(text, most))
