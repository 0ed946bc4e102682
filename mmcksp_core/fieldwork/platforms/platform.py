"""What describes a survey platform, and each file that can be exported."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Generic, TypeVar

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.replies.reply import Replies, Sheet
from mmcksp_core.fieldwork.study import Study

Files = dict[str, bytes]  # by relative path
Subject = TypeVar("Subject")  # a study, or its answers


@dataclass(frozen=True)
class Format(Generic[Subject]):
    """A file, or a folder of files, that can be exported.

    Attributes:
        file_name: The file's name, or the folder's if it has no ending.
        make: Makes the file's bytes, or the folder's files.
        obstacle: Says why it cannot be made, or gives "" if it can.
        suits: Says whether to make it when the user names no format.
        title: Its name on the page.
        purpose: A line on the page about what to do with it.
        check: Lists what the user must put right before using it.
        freezes_edition: Respondents could be asked from it. Only a file that cannot serve as a
            form may turn this off.
        has_link_keys: It depends on the study's secret, so the study must be saved with it.
        needs_address: It needs the web address of the deployed form.
    """

    file_name: str
    make: Callable[[Subject], bytes | Files]
    obstacle: Callable[[Subject], str] = lambda _: ""
    suits: Callable[[Subject], bool] = lambda _: True
    _: KW_ONLY
    title: str = ""
    purpose: str = ""
    check: Callable[[Subject], list[str]] = lambda _: []
    freezes_edition: bool = True
    has_link_keys: bool = False
    needs_address: bool = False

    def make_files(self, subject: Subject) -> Files:
        """Make the files, or raise an `InputError` that says why they cannot be made."""
        if reason := self.obstacle(subject):
            raise InputError(reason)
        made = self.make(subject)
        if isinstance(made, bytes):
            return {self.file_name: made}
        return {f"{self.file_name}/{name}": data for name, data in made.items()}


@dataclass(frozen=True)
class Setup:
    """One way to run a survey on a platform.

    Attributes:
        formats: The files that it needs, by their names for `--format`, in the order of use.
        title: With a title, the page folds it away under that title.
        advice: Paragraphs of Markdown, for the page to show below the files.
    """

    formats: Mapping[str, Format[Study]]
    title: str = ""
    advice: tuple[str, ...] = ()


@dataclass(frozen=True)
class Platform:
    """A medium in which forms go out and answers come back.

    Attributes:
        name: Its name on the page and in the command's help.
        setups: The ways to use it, with the usual one first.
        read: Reads a sheet of answers, or gives None if the headings are not this platform's.
        how_to_load: Markdown for the Answers page, on how to get the answers into the study.
        how_to_update: What to do with an online survey that is running when its forms change.
        is_online: It is offered under “Online survey”.
    """

    name: str
    setups: tuple[Setup, ...]
    read: Callable[[Sheet], Replies | None]
    how_to_load: str
    how_to_update: str = ""
    is_online: bool = True

    @property
    def formats(self) -> dict[str, Format[Study]]:
        """The files of all its setups."""
        return {key: kind for setup in self.setups for key, kind in setup.formats.items()}
