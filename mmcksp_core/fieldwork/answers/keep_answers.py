"""Add files of answers to a study, where a corrected file replaces the one that it corrects."""

import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count

import msgspec

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.erase_withdrawn import erase_names_in
from mmcksp_core.fieldwork.answers.kept_replies import find_readmitted, keep_reply
from mmcksp_core.fieldwork.replies.read_replies import read_replies
from mmcksp_core.fieldwork.study import Study, erase_withdrawn, index_editions
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile
from mmcksp_core.people.mentions import scrubbed_notes
from mmcksp_core.phrases import WARNING, counted, listed
from mmcksp_core.read.files import InputFile, Source, open_source

_ROUND_ONE = " (round one)"


def keep_answers(
    sources: Source | Sequence[Source],
    study: Study,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    edition: str | Mapping[str, str] | None = None,
) -> Study:
    """Read files of answers into a study, so that it no longer needs them.

    A file replaces an earlier file of the same name. Giving the same file again changes nothing.

    Args:
        sources: One file, or several.
        study: The study that the forms were made from.
        sheet: The sheet of a workbook, by name or by number from 1. By default the first.
        encoding: The encoding of a text file. By default it is detected.
        edition: The edition code for answers that have none. A mapping gives one by file name.

    Returns:
        The study with those answers. Its `notes` say which files were replaced.

    Raises:
        AmbiguousInput: A file could belong to several editions. Give `edition`.
        InputError: A file cannot be read, holds no answers, or is of another study.
    """
    return erase_withdrawn(add_files(sources, study, sheet, encoding, edition))


def add_files(
    sources: Source | Sequence[Source],
    study: Study,
    sheet: str | None,
    encoding: str | None,
    edition: str | Mapping[str, str] | None,
) -> Study:
    """Read files into a study as `keep_answers` does, but do not yet erase the withdrawn."""
    sources = [sources] if isinstance(sources, str) else sources
    kept, notes, names = study, [], set[str]()
    for file in map(open_source, sources if isinstance(sources, Sequence) else [sources]):
        code = (edition.get(file.name) if isinstance(edition, Mapping) else edition) or ""
        new = read_answer_file(file, kept, code, sheet=sheet, encoding=encoding)
        # Two files that are given together are both meant, even if they have one name.
        is_new_name = new.name not in names
        old = next((each for each in kept.answers if each.name == new.name and is_new_name), None)
        if old and old.digest != new.digest:
            notes.append(describe_replacement(old, new))
        elif new not in kept.answers:
            earlier = (each for each in kept.answers if each.name not in names)
            if like := None if old else find_corrected(earlier, new)[0]:
                notes.append(
                    f"{WARNING}“{new.name}” has mostly the same respondents as “{like.name}”, and "
                    "both files now count. If the new file is a correction, remove the earlier "
                    f'one (with the command, add --remove "{like.name}").'
                )
        kept = add_file(kept, new, replacing=old)
        names.add(new.name)
    return replace(kept, notes=tuple(notes))


def read_answer_file(
    file: InputFile,
    study: Study,
    edition: str = "",
    *,
    sheet: str | None = None,
    encoding: str | None = None,
) -> KeptFile:
    """Read a file into the form that a study keeps, unless this study has it already."""
    name = f"{file.name}, sheet {sheet}" if sheet else file.name
    name = erase_names_in(name, study.network.refusals)
    digest = hashlib.sha256(file.data + (sheet or "").encode()).hexdigest()[:32]
    if known := next((each for each in study.answers if each.digest == digest), None):
        if edition in ("", known.edition) and not (
            encoding or find_readmitted(known, study.network)
        ):
            return known
        name, edition = known.name, edition or known.edition
    index = index_editions(study)
    found = read_replies(file, index, edition=edition, sheet=sheet, encoding=encoding)
    if not found.replies:
        raise InputError(
            f"“{file.name}” has no answers in it. Type the answers into the file, or download "
            "them again from your survey platform."
        )
    replies = tuple(keep_reply(reply, index) for reply in found.replies)
    # Both rounds' blanks have one name, and neither may be taken for a correction of the other.
    codes = {reply.edition for reply in replies} - {""}
    if codes and codes <= {each.code for each in index.editions if each.lines}:
        name = name.removesuffix(_ROUND_ONE) + _ROUND_ONE
    return KeptFile(
        name, digest, replies, edition, tuple(scrubbed_notes(found.notes, index.people))
    )


def add_file(study: Study, file: KeptFile, *, replacing: KeptFile | None = None) -> Study:
    """Return the study with a file in place of another, or else after all the others.

    The current lists become an edition if the file answers them, since they must have gone out.
    Call `erase_withdrawn` on the result before it is saved.
    """
    if file in study.answers:
        return study
    others = [each for each in study.answers if each is not replacing]
    taken = {each.name for each in others}
    names = chain([file.name], (f"{file.name} ({number})" for number in count(2)))
    file = msgspec.structs.replace(
        file,
        name=next(name for name in names if name not in taken),
        corrects=(*replacing.corrects, replacing.digest) if replacing else (),
    )
    others.insert(study.answers.index(replacing) if replacing else len(others), file)
    codes = {"", *(edition.code for edition in study.editions)}
    if any(reply.edition not in codes for reply in file.replies):
        study = study.fielded()
    return replace(study, answers=tuple(others))


def remove_files(study: Study, names: Collection[str]) -> Study:
    """Return the study without the kept files of these names."""
    kept = [file.name for file in study.answers]
    if unknown := [name for name in names if name not in kept]:
        others = f"Its files are {listed(kept, most=20)}" if kept else "It has no answers yet"
        raise InputError(f"The study has no file of answers called {listed(unknown)}. {others}.")
    return replace(study, answers=tuple(file for file in study.answers if file.name not in names))


def find_corrected(files: Iterable[KeptFile], new: KeptFile) -> tuple[KeptFile | None, bool]:
    """Find the kept file that a new one seems to correct, and say whether that is certain.

    It has the same name, or mostly the same respondents. With that name and all of its
    respondents, there is no doubt.
    """
    forms = _list_forms(new)

    def rank(old: KeptFile) -> tuple[bool, float]:
        return old.name == new.name, len(forms & _list_forms(old)) / max(len(_list_forms(old)), 1)

    files = (f for f in files if f.name.endswith(_ROUND_ONE) == new.name.endswith(_ROUND_ONE))
    best = max(files, key=rank, default=None)
    has_name, shared = rank(best) if best else (False, 0)
    return best if has_name or shared > 0.5 else None, has_name and shared == 1


def describe_replacement(old: KeptFile, new: KeptFile) -> str:
    """Say that one file replaces another, with a warning if some people's answers are lost."""
    said = f"“{new.name}” replaces the earlier “{old.name}”"
    lost = {who for who, *_ in _list_forms(old) - _list_forms(new)}
    if not lost:
        return f"{said}."
    return (
        f"{WARNING}{said}. The earlier file had answers from {counted(len(lost), 'person')} that "
        "are missing from the new file. To keep the answers in both files, give the files "
        "different names and load both."
    )


def _list_forms(file: KeptFile) -> set[tuple[str, str, str]]:
    replies = (reply for reply in file.replies if reply.edition)
    return {
        (r.respondent, r.question, r.questionnaire)
        for r in replies
        if isinstance(r.respondent, str)
    }
