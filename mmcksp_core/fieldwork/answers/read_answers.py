"""Read files of answers into the observed network."""

from collections.abc import Iterable, Mapping, Sequence

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.tally import Tally
from mmcksp_core.fieldwork.replies.read_replies import read_replies
from mmcksp_core.fieldwork.replies.reply import Replies, Reply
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
    sources = [sources] if isinstance(sources, str) else sources
    files = list(map(open_source, sources if isinstance(sources, Sequence) else [sources]))
    codes = [
        (edition.get(f.name) if isinstance(edition, Mapping) else edition) or "" for f in files
    ]

    def read(index: EditionIndex) -> list[Replies]:
        found = []
        for file, code in zip(files, codes, strict=True):
            found.append(read_replies(file, index, edition=code, sheet=sheet, encoding=encoding))
            if not found[-1].replies:
                raise InputError(
                    f"“{file.name}” has no answers in it: fill it in, or export again."
                )
        return found

    index = EditionIndex(study)
    found = read(index)
    if gone := find_gone(index, (reply for each in found for reply in each.replies)):
        index = EditionIndex(study, gone)
        found = read(index)
    tally = Tally(index)
    for file, replies, code in zip(files, found, codes, strict=True):
        tally.add_file(file.name, replies, code)
    return tally.build_answers(repeats)


def find_gone(index: EditionIndex, replies: Iterable[Reply]) -> set[str]:
    """Return the keys of the people who are gone, but answered or were answered about."""
    if not index.study.former:
        return set()
    people: set[int | None] = set()
    for reply in replies:
        if reply.shown_list and not (reply.fault or reply.is_blank):
            people.update([reply.respondent.person], reply.shown_list.people)
            people.update(mention.person for mention in reply.written)
    return {index.keys[person] for person in people if person is not None and index.is_gone(person)}
