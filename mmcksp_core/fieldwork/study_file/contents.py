"""What a study file holds, in the model's own types."""

from typing import TypedDict

from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork.answers.settlements import Settlement
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile, Repeats
from mmcksp_core.fieldwork.wording import Wording


class StudyContents(TypedDict):
    """The arguments of `Study`, so that the file's code need not know that class."""

    result: Design
    wording: Wording
    made_with: str
    editions: tuple[Edition, ...]
    draw_seed: int | None
    settled: tuple[Settlement, ...]
    answers: tuple[KeptFile, ...]
    repeats: Repeats
    link_secrets: tuple[str, ...]
    code_secret: str
    wave: int
    form_address: str
    ties_from: tuple[tuple[str, int], ...]
    contact_prefix: str
    notes: tuple[str, ...]  # not saved: what was corrected on opening
