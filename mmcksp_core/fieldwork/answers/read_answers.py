"""Read files of answers into the observed network."""

from collections.abc import Mapping, Sequence

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.tally import Tally
from mmcksp_core.fieldwork.replies.read_replies import read_replies
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.study_file.kept_answers import Repeats
from mmcksp_core.read.files import Source, open_source


def read_answers(
    sources: Source | Sequence[Source],
    study: Study,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    edition: str | Mapping[str, str] | None = None,
    repeats: Repeats = "all",
) -> Answers:
    """Read files of answers, each against the edition that it answers.

    Args:
        sources: One file, or several: paper and online, say.
        study: The study that the forms were made from.
        sheet: Of a workbook, by name or by number from 1. By default the first.
        encoding: Of a text file. By default it is worked out.
        edition: The code for answers that carry none, or such a code for each file's name.
        repeats: What counts if someone answered more than once: a tick in any response ("all"),
            or only the "latest" response.

    Returns:
        The observed network, with the answers that do not count and the reasons.

    Raises:
        AmbiguousInput: A file could belong to several editions. Give `edition`.
        InputError: A file cannot be read, holds no answers, or is of another study.
    """
    index = EditionIndex(study)
    tally = Tally(index)
    sources = [sources] if isinstance(sources, str) else sources
    for file in map(open_source, sources if isinstance(sources, Sequence) else [sources]):
        code = edition.get(file.name) if isinstance(edition, Mapping) else edition
        found = read_replies(file, index, edition=code or "", sheet=sheet, encoding=encoding)
        if not found.replies:
            raise InputError(f"“{file.name}” has no answers in it: fill it in, or export again.")
        tally.add_file(file.name, found, code or "")
    return tally.build_answers(repeats)
