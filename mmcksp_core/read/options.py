"""What the user can say about a file, and the question asked when it cannot be worked out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

SHAPES: Mapping[str, str] = {
    "edges": "Edge list: a row per tie",
    "matrix": "Matrix: a row and a column per person",
    "nominations": "Nominations: a row per person, with those they named",
    "names": "List of people, with no ties",
    "two-mode": "Two-mode: people by classes or events",
}
ROLES = {  # in each shape, of the first of the `columns` and of the others
    "edges": ("From", "To"),
    "matrix": ("Person", "Tie with"),
    "nominations": ("Respondent", "Named"),
    "names": ("Id", "Name"),
    "two-mode": ("Person", "Class or event"),
}
SEPARATORS: Mapping[str, str] = {
    "tab": "Tab",
    "semicolon": "Semicolon",
    "comma": "Comma",
    "bar": "Vertical bar",
    "space": "Spaces",
    "none": "None: one column",
}
OPTION_LABELS: Mapping[str, str] = {
    "shape": "Shape of the table",
    "sheet": "Sheet",
    "header": "First row",
    "columns": "Columns that hold people",
    "name_columns": "Columns that make the names",
    "within": "Ids start again in each",
    "strength": "Tie strength",
    "relation_column": "Column that tells relations apart",
    "relations": "Relations",
    "missing": "Codes for missing",
    "ignore": "Columns to leave out",
    "encoding": "Encoding",
    "separator": "Separator",
    "attributes_id": "Id column of the attributes",
    "attributes_sheet": "Sheet of the attributes",
    "attributes_names": "Columns of the attributes that make the names",
    "conflicts": "Where the attributes differ from what is loaded",
}
CONFLICTS = {
    "replace": "Use the new values",
    "keep": "Keep the earlier values",
    "both": "Keep both, in two columns",
}
NONE = "none"
NO_STRENGTH = {NONE: "None: every row is a tie"}
_MAY_BE_NONE = ("missing", "within", "ignore", "name_columns", "attributes_names")

Choices = Mapping[Any, str]  # an option's possible values, and a label for each


class ReadKeywords(TypedDict, total=False):
    """`ReadOptions` as the keywords of `read_network`. A test keeps the two in step."""

    shape: str | None
    sheet: str | None
    header: bool | None
    columns: Sequence[str] | None
    strength: str | None
    relations: Sequence[str] | None
    missing: Sequence[str] | None
    encoding: str | None
    separator: str | None
    attributes_id: str | None
    attributes_sheet: str | None
    within: Sequence[str] | None
    relation_column: str | None
    ignore: Sequence[str] | None
    name_columns: Sequence[str] | None
    attributes_names: Sequence[str] | None
    conflicts: str | None


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The options of `read_network`, which explains each. `None` means “work it out”."""

    shape: str | None = None
    sheet: str | None = None
    header: bool | None = None
    columns: Sequence[str] | None = None
    strength: str | None = None
    relations: Sequence[str] | None = None
    missing: Sequence[str] | None = None
    encoding: str | None = None
    separator: str | None = None
    attributes_id: str | None = None
    attributes_sheet: str | None = None
    within: Sequence[str] | None = None
    relation_column: str | None = None
    ignore: Sequence[str] | None = None
    name_columns: Sequence[str] | None = None
    attributes_names: Sequence[str] | None = None
    conflicts: str | None = None

    def __post_init__(self) -> None:
        for option in ("columns", "relations", *_MAY_BE_NONE):
            if (given := getattr(self, option)) is not None:
                values = [given] if isinstance(given, str | int | float) else given
                texts = tuple(str(value).strip() for value in values)
                if option in _MAY_BE_NONE:
                    object.__setattr__(self, option, () if texts == (NONE,) else texts)
                else:  # an emptied menu of columns or relations asks for nothing in particular
                    object.__setattr__(self, option, texts or None)
        menus = {"shape": SHAPES, "separator": SEPARATORS, "conflicts": [*CONFLICTS, "ask"]}
        for option, known in menus.items():
            if (given := getattr(self, option)) is not None and given not in known:
                hint = f"choose one of {listed(known, most=10)}"
                raise InputError(f"There is no {option} “{given}”: {hint}.")


class AmbiguousInput(InputError):  # noqa: N818 (it is a question, not a fault)
    """No reading explains the file, or two do. Read again with `option` set to one of `choices`."""

    def __init__(self, message: str, option: str, choices: Choices) -> None:
        super().__init__(message)
        self.option = option
        self.choices = choices

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.option, self.choices)
