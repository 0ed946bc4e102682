"""Read files of answers into the observed network."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.keep_answers import add_files
from mmcksp_core.fieldwork.answers.kept_replies import restore_replies
from mmcksp_core.fieldwork.answers.tally import Tally
from mmcksp_core.fieldwork.membership import with_gone
from mmcksp_core.fieldwork.repairs.revision import add_people
from mmcksp_core.fieldwork.replies.reply import Reply
from mmcksp_core.fieldwork.study import Study, index_editions
from mmcksp_core.fieldwork.study_file.kept_answers import Repeats
from mmcksp_core.read.files import Source


def read_answers(
    sources: Source | Sequence[Source],
    study: Study,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    edition: str | Mapping[str, str] | None = None,
    repeats: Repeats | None = None,
) -> Answers:
    """Read files of answers, and build the network that was observed.

    Each answer is compared with the list that its respondent was shown. The answers that are
    already in the study count too, as if the files were added by `keep_answers`.

    Args:
        sources: One file, several (paper and online, say), or an empty list.
        study: The study that the forms were made from.
        sheet: The sheet of a workbook, by name or by number from 1. By default the first.
        encoding: The encoding of a text file. By default it is detected.
        edition: The edition code for answers that have none. A mapping gives one by file name.
        repeats: What counts if someone answered more than once: a tick in any response ("all"),
            or only the "latest" response. By default as the study says.

    Returns:
        The observed network, with the answers that do not count and the reasons.

    Raises:
        AmbiguousInput: A file could belong to several editions. Give `edition`.
        InputError: A file cannot be read, holds no answers, or is of another study.
    """
    kept = add_files(sources, study, sheet, encoding, edition)
    index, current = index_editions(study), study.network
    found = [restore_replies(file, index) for file in kept.answers]
    if study.former and (gone := _find_gone(index, chain.from_iterable(found))):
        index = index_editions(study, with_gone(current, gone))
        found = [restore_replies(file, index) for file in kept.answers]
        design = add_people(study.result, index.network)
        study = replace(study, result=design, editions=study.possible_editions, is_draft=True)
    tally = Tally(study, index, kept.notes)
    for file, replies in zip(kept.answers, found, strict=True):
        tally.add_file(file, replies)
    return tally.build_answers(current, repeats or study.repeats)


def _find_gone(index: EditionIndex, replies: Iterable[Reply]) -> set[str]:
    """Return the keys of the people who are gone, but answered or were answered about."""
    people: set[int | None] = set()
    for reply in replies:
        if reply.shown_list and not (reply.fault or reply.is_blank):
            people.update([reply.respondent.person], reply.shown_list.people)
            people.update(mention.person for mention in reply.written)
    return {index.keys[person] for person in people if person is not None and index.is_gone(person)}
