"""Writing `--out` and `--save`, without losing a study that is already there."""

import argparse
import glob
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.output import tell
from mmcksp_core.errors import InputError

if TYPE_CHECKING:
    from mmcksp_core.design.interface import Design
    from mmcksp_core.fieldwork import Study

_REUSED = (
    "Warning: the new forms have the same edition code as the old forms, {}, but some ids now "
    "belong to other people. Read the answers to the old forms only with the study “{}”. To keep "
    "the old and the new forms in one study, run “mmcksp repair” on that study with the new list "
    "of people."
)
_KEPT = (
    "The study that was in “{}” is kept as “{}”. If you have handed out its forms, or if anyone "
    "has withdrawn from it, plan again with that copy as SOURCE, so that the new study has those "
    "records too. Otherwise you can delete the copy."
)


def check_plan_paths(out: Path | None, save: Path | None, inputs: Sequence[Path | None]) -> None:
    """Refuse a bad `--out` or `--save` before any work is done."""
    from mmcksp_core.write.files import check_writable

    for path in filter(None, (out, save)):
        check_writable(path, inputs=inputs)
    if save and save.suffix.lower() != ".json":
        raise InputError(f"A study is saved as a JSON file: give “{save}” the ending .json.")
    if out and out.suffix.lower() in (".json", ".xls", ".xlsx", ".html", ".pdf", ".zip"):
        raise InputError(
            f"--out writes CSV, so the file cannot be called “{out}”. End its name in .csv. For "
            "other kinds of file, save the study with --save and then run “mmcksp export”."
        )


def write_plan(
    args: argparse.Namespace,
    result: "Design",
    earlier: "Study | None",
    inputs: Sequence[Path | None],
) -> list[str]:
    """Write `--out` and `--save`, and say so. The study is made first, since it may be refused."""
    from mmcksp_core.export.roster_tables import make_design_csv
    from mmcksp_core.fieldwork import Study
    from mmcksp_core.write.files import write_together

    files = {args.out: make_design_csv(result)} if args.out else {}
    if not args.save:
        write_together(files, inputs=inputs)
        return [f"Wrote {path}" for path in files]
    study = earlier.with_result(result) if earlier else Study(result)
    return [f"Wrote {path}" for path in write_with_study(args, files, study, earlier, inputs)]


def note_file_to_save(args: argparse.Namespace) -> None:
    """Note the state of `--save` before any work, to notice if someone else changes it."""
    if getattr(args, "save", None):
        from mmcksp_core.fieldwork.study_store import StoredStudy

        args.saved_before = StoredStudy.at(args.save)


def write_with_study(
    args: argparse.Namespace,
    files: Mapping[Path, bytes],
    study: "Study",
    earlier: "Study | None",
    inputs: Sequence[Path | None],
    private: Iterable[Path] = (),
) -> list[str]:
    """Write some files and `--save` together, and list them. The study came from `earlier`."""
    from mmcksp_core.fieldwork import study_store
    from mmcksp_core.write.files import write_together

    try:
        with args.saved_before.guard():
            studies = list_study_files(args.save, study, earlier)
            files, is_stored = {**files, **studies}, study_store.is_stored(args.save)
            write_together(
                files, inputs=inputs, private=[*private, *(studies if is_stored else ())]
            )
    except study_store.StudyChangedError as error:
        raise InputError(f"{error} Nothing was written: run this command again.") from error
    known = {each.key for each in earlier.network.refusals} if earlier else set()
    tell(study_store.spread_withdrawals(study, known))
    return list(map(str, files))


def list_study_files(path: Path, study: "Study", earlier: "Study | None") -> dict[Path, bytes]:
    """Return what saving a study at a path writes. `earlier` is the study that it came from.

    A study that would be lost is kept as a copy. No copy names anyone who has withdrawn.
    """
    from mmcksp_core.fieldwork.succession import apply_withdrawals, list_losses, list_reused_codes

    files = {}
    copies = path.parent.glob(f"{glob.escape(path.stem)}-replaced*.json")
    for copy in sorted(copies) if study.network.refusals else ():
        kept = open_replaced(copy.name, copy.read_bytes())[1]
        if kept and (erased := apply_withdrawals(kept, study.network)) is not kept:
            files[copy] = erased.to_bytes()
    before = path.read_bytes() if path.is_file() else b""
    was_study, replaced = open_replaced(path.name, before)
    if was_study and (replaced is None or list_losses(study, replaced)):
        copy = _name_for_copy(path, replaced)
        files[copy] = before
        if replaced and (erased := apply_withdrawals(replaced, study.network)) is not replaced:
            files[copy] = erased.to_bytes()
        reused = sorted(list_reused_codes(study, replaced)) if replaced else []
        tell([_KEPT.format(path, copy), *(_REUSED.format(code, copy) for code in reused)])
    elif replaced and replaced.link_secrets:  # its links may have been sent
        own = earlier.link_secrets if earlier else ()
        if not earlier:  # an id may be another person's now, so the codes are not inherited
            study = replace(study, code_secret=study.code_secret or study.link_secrets[0])
        study = replace(study, link_secrets=tuple(dict.fromkeys(own + replaced.link_secrets)))
        study = replace(study, contact_prefix=(earlier or replaced).contact_prefix)
    return files | {path: study.to_bytes()}


def open_replaced(name: str, data: bytes) -> "tuple[bool, Study | None]":
    """Say whether a file is a study, and open it unless it is damaged or from a newer mmcksp."""
    from mmcksp_core.fieldwork import read_study
    from mmcksp_core.read.files import InputFile, holds_study

    file = InputFile(name, data)
    if not (data.strip() and holds_study(file)):
        return False, None
    try:
        return True, read_study(file)
    except InputError:
        return True, None


def _name_for_copy(path: Path, study: "Study | None") -> Path:
    """Name a replaced study's copy after its edition code, by which it will be looked for."""
    from mmcksp_core.fieldwork.study import list_editions_out
    from mmcksp_core.fieldwork.study_store import ENDING, is_stored

    code = "".join(f"-{edition.code}" for edition in list_editions_out(study)[-1:]) if study else ""
    endings = chain([""], (f"-{number}" for number in count(2)))
    # The copy of a study that the dashboard keeps is kept in the same way.
    suffix = ENDING if is_stored(path) else path.suffix
    stem = path.name.removesuffix(suffix)
    names = (path.with_name(f"{stem}-replaced{code}{ending}{suffix}") for ending in endings)
    return next(name for name in names if not name.exists())
