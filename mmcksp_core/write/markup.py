"""Fill the HTML and XML templates. Every value is escaped."""

import re

from jinja2 import Environment, PackageLoader, StrictUndefined

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TEMPLATES = Environment(
    loader=PackageLoader("mmcksp_core.write"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def render(template: str, **values: object) -> bytes:
    """Fill a template, and replace the characters that XML does not allow."""
    return _NOT_IN_XML.sub("\ufffd", _TEMPLATES.get_template(template).render(values)).encode()
