"""The script that draws a plan's scene, and a page that holds both and needs no connection."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader

_FOLDER = Path(__file__).with_name("templates") / "plan"
_PARTS = ("marks", "outlines", "scene", "people", "panels", "map", "roster", "viewer")


@cache
def viewer_script() -> str:
    """Return the JavaScript that defines `Viewer`, whose `show` takes a scene and options."""
    return "\n".join((_FOLDER / f"{part}.js").read_text(encoding="utf-8") for part in _PARTS)


def scene_html(scene: dict[str, Any], **options: object) -> str:
    """Return a whole HTML page that draws a scene.

    Args:
        scene: From `plan_scene`.
        **options: For the script: `questionnaire`, `missedOnly` and `panels`.
    """
    page = Environment(loader=FileSystemLoader(_FOLDER), autoescape=True).get_template("page.html")
    return page.render(picture={"scene": scene, **options}, script=viewer_script())
