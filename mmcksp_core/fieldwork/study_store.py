"""The studies kept on this computer: a private file each, in folders that are remembered."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Container, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import count
from pathlib import Path

import platformdirs
from filelock import FileLock, Timeout

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.membership import is_same_population
from mmcksp_core.fieldwork.study import Study, read_study
from mmcksp_core.fieldwork.succession import apply_withdrawals
from mmcksp_core.people.refusals import Refusals
from mmcksp_core.phrases import WARNING
from mmcksp_core.write.files import write_file

ENDING = ".study.json"
_LOCK_SECONDS = 20
_LONGEST_NAME = 60
_UNSAFE = re.compile(r'[\x00-\x1f<>:"/\\|?*]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)")  # no file's name on Windows

Version = tuple[int, ...] | None  # differs after any write; None if there is no file


class StudyChangedError(InputError):
    """The error for a study's file that someone else has written, moved or deleted."""


@dataclass(frozen=True)
class StoredStudy:
    """A study's file, as it was when we last read or wrote it."""

    path: Path
    version: Version

    @classmethod
    def at(cls, path: Path) -> StoredStudy:
        """Note how a file is now, which may be that it does not exist."""
        try:
            status = path.stat()
        except OSError:
            return cls(path, None)
        return cls(path, (status.st_mtime_ns, status.st_size, status.st_ino))

    @classmethod
    def create(cls, folder: str | Path, name: str, study: Study) -> StoredStudy:
        """Write a study to a new file. A number is added to a name that is taken."""
        place = Path(os.path.expanduser(folder))  # noqa: PTH111  (Path's own raises for “~x”)
        if not place.is_absolute():
            raise InputError(
                f"“{folder}” is not the full path of a folder. Give one such as “{Path.home()}”."
            )
        place, name = place.resolve(), _make_file_name(name)
        with _lock():
            place.mkdir(0o700, parents=True, exist_ok=True)
            names = (name if number == 1 else f"{name} ({number})" for number in count(1))
            path = next(path for each in names if not (path := place / (each + ENDING)).exists())
            folders = dict.fromkeys(map(str, [place, *list_folders()]))
            write_file(_find_home() / "folders.json", json.dumps([*folders]).encode(), private=True)
            return cls(path, None)._write(study)

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(ENDING)

    @property
    def modified(self) -> datetime:
        return datetime.fromtimestamp(self.version[0] / 1e9 if self.version else 0)

    def read(self) -> tuple[StoredStudy, Study]:
        """Open the study as it is now. The file that comes with it may be saved over."""
        return self.at(self.path), read_study(self.path)

    def check_unchanged(self) -> None:
        """Raise `StudyChangedError` unless the file is still as we know it."""
        if (version := self.at(self.path).version) != self.version:
            what = "changed in another tab or by a command" if version else "renamed or deleted"
            raise StudyChangedError(f"The saved study “{self.name}” has been {what}.")

    def save(self, study: Study) -> StoredStudy:
        """Replace the file, whole or not at all, unless someone else has changed it."""
        with self.guard():
            return self._write(study)

    @contextmanager
    def guard(self) -> Iterator[None]:
        """Keep other tabs and commands from writing, once the file is known to be unchanged."""
        with _lock() if is_stored(self.path) else nullcontext():
            self.check_unchanged()
            yield

    def rename(self, name: str) -> StoredStudy:
        path = self.path.with_name(_make_file_name(name) + ENDING)
        with _lock():
            if path.exists() and not path.samefile(self.path):
                raise InputError(f"There is already a study called “{name}”: choose another name.")
            return StoredStudy(self.path.rename(path), self.version)

    def delete(self) -> None:
        with _lock():
            self.path.unlink(missing_ok=True)
            self._remove_drafts()

    def _write(self, study: Study) -> StoredStudy:
        self._remove_drafts()
        write_file(self.path, study.to_bytes(), private=True)
        return self.at(self.path)

    def _remove_drafts(self) -> None:
        """Delete what a write that was killed left behind, since it may name someone."""
        for draft in self.path.parent.glob(".mmcksp-*.part"):
            with suppress(OSError):
                if draft.read_bytes()[:200].count(b"mmcksp-study"):
                    draft.unlink()


def list_folders() -> list[Path]:
    """Return the folders that studies were put in, starting with the one to suggest next."""
    try:
        used = [Path(each) for each in json.loads((_find_home() / "folders.json").read_bytes())]
    except (OSError, ValueError, TypeError):
        used = []
    return list(dict.fromkeys([*used, _find_home() / "studies"]))


def list_studies() -> list[StoredStudy]:
    """Return the studies in those folders, starting with the one that changed last."""
    paths = {path.resolve() for folder in list_folders() for path in folder.glob(f"*{ENDING}")}
    found = map(StoredStudy.at, paths)
    return sorted(filter(lambda each: each.version, found), key=lambda e: e.modified, reverse=True)


def is_stored(path: Path) -> bool:
    """Tell whether a file is one of the studies that the dashboard keeps."""
    return path.name.endswith(ENDING) and any(path.resolve() == e.path for e in list_studies())


def spread_withdrawals(study: Study, known: Container[str]) -> list[str]:
    """Erase those who have just withdrawn from every kept copy or wave of a study, and say so.

    `known` has the keys of the refusals that are not new.
    """
    new = tuple(refusal for refusal in study.network.refusals if refusal.key not in known)
    source, notes = replace(study.network, refusals=Refusals(new)), []
    for file in list_studies() if new else ():
        try:
            file, copy = file.read()
            copy = replace(copy, is_draft=True)
            if _is_related(study, copy) and (erased := apply_withdrawals(copy, source)) is not copy:
                file.save(erased)
                notes.append(f"The withdrawal was also applied to the saved study “{file.name}”.")
        except InputError as error:
            notes.append(
                f"{WARNING}the saved study “{file.name}” may still name someone who withdrew. "
                "Open that study and record the withdrawal there too, or delete that study. "
                f"{error}"
            )
    return notes


def _is_related(study: Study, other: Study) -> bool:
    """Tell whether two studies are of the same people. Two numbered classes only look so."""
    if not set(study.link_secrets).isdisjoint(other.link_secrets):
        return True
    ours, theirs = study.network, other.network
    has_names = ours.names != ours.ids or not all(map(str.isdigit, ours.ids))
    is_next_wave = ours.title != theirs.title and ours.title.endswith(f": {theirs.title}")
    return (has_names or is_next_wave) and is_same_population(ours, theirs)


def _find_home() -> Path:
    """Return our folder in the user's local data, which no cloud service copies by default."""
    chosen = os.environ.get("MMCKSP_HOME")
    return Path(chosen).absolute() if chosen else platformdirs.user_data_path("mmcksp", False)


def _make_file_name(name: str) -> str:
    """Turn a study's name into one that a file can have on every system."""
    safe = " ".join(_UNSAFE.sub(" ", name).split())[:_LONGEST_NAME].strip(" .") or "Study"
    return f"Study {safe}" if _DEVICE.match(safe) else safe


@contextmanager
def _lock() -> Iterator[None]:
    """Let one tab or command write at a time, and word the system's errors for the user."""
    try:
        _find_home().mkdir(0o700, parents=True, exist_ok=True)
        with FileLock(_find_home() / "write.lock", timeout=_LOCK_SECONDS):
            yield
    except Timeout as error:
        raise InputError(
            "Another tab or command is still saving a study. Wait a moment and try again."
        ) from error
    except OSError as error:
        raise InputError(
            f"Cannot change “{error.filename}”. {error.strerror}: close it if it is open in "
            "another program, or choose another folder."
        ) from error
