"""What the user can say about a file, and the question asked when it cannot be worked out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

SHAPES: Mapping[str, str] = {
    "edges": "Edge list: one row for each tie",
    "matrix": "Matrix: a row and a column for each person",
    "nominations": "Nominations: a row for each person, with the people they named",
    "names": "List of people, with no ties",
    "two-mode": "Two-mode: people and the classes or events they belong to",
}
ROLES = {  # for each shape, the role of the first of the `columns`, and the role of the others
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
    "shape": "Kind of table",
    "sheet": "Sheet",
    "header": "First row",
    "columns": "Columns that hold people",
    "name_columns": "Columns that make the names",
    "within": "Group in which the ids start again",
    "strength": "Tie strength",
    "relation_column": "Column that gives the kind of tie",
    "relations": "Relations (kinds of tie) to use",
    "missing": "Missing-value codes",
    "ignore": "Columns to leave out",
    "encoding": "Encoding (if letters look wrong)",
    "separator": "Separator between columns",
    "attributes_id": "Id column in the table of attributes",
    "attributes_sheet": "Sheet that holds the attributes",
    "attributes_names": "Name columns in the table of attributes",
    "conflicts": "If new attributes differ from earlier ones",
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
    """A question about how to read a file. Read it again with `option` set to one of `choices`."""

    def __init__(self, message: str, option: str, choices: Choices) -> None:
        super().__init__(message)
        self.option = option
        self.choices = choices

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.option, self.choices)
