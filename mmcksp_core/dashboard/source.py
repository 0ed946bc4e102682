"""Where the network comes from, kept so that it can be read again with corrections."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from mmcksp_core import Network
from mmcksp_core.read import InputFile, Preview, ReadOptions, preview
from mmcksp_core.read.networks import preview_attributes

# Changing one of these options resets those after it, which then mean something else.
_COARSE_TO_FINE = ("encoding", "separator", "sheet", "shape", "header")
_DETAILS = ("columns", "name_columns", "strength", "relation_column", "relations", "missing")
_OF_ATTRIBUTES = ("attributes_sheet", "attributes_id", "attributes_names", "conflicts")


class AttributeFile(NamedTuple):
    """A table of people, with the user's corrections to how it is joined."""

    file: InputFile
    options: Mapping[str, Any]


@dataclass(frozen=True)
class Source:
    """A file or some people, and the tables of attributes that were added to them."""

    origin: InputFile | Network  # a file, or people who needed none
    attributes: tuple[AttributeFile, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)  # only the user's corrections
    seen: Preview | None = None  # None until it has been read
    is_attributes: bool | None = None  # whether it only lists the loaded people; None if unchecked

    def corrected(self, option: str, value: object) -> "Source":
        """Return the source with one option set. Those of attributes apply to the last table."""
        if option in _OF_ATTRIBUTES:
            *earlier, (file, options) = self.attributes
            kept = {} if option == "attributes_sheet" else options
            last = AttributeFile(file, {"conflicts": "ask", **kept, option: value})
            return Source(self.origin, (*earlier, last), self.options)
        outdated: tuple[str, ...] = ()
        if option in ("columns", "strength", "relation_column"):
            outdated = ("relations",)
        if option in _COARSE_TO_FINE[:3]:  # the table now has other columns
            outdated = ("within", "ignore")
        if option in _COARSE_TO_FINE:
            outdated += (*_COARSE_TO_FINE[_COARSE_TO_FINE.index(option) :], *_DETAILS)
        if self.options.get("shape") == "names":  # “Names only” stays chosen through corrections
            outdated = tuple(name for name in outdated if name != "shape")
        options = {name: given for name, given in self.options.items() if name not in outdated}
        return Source(self.origin, self.attributes, {**options, option: value})

    def with_attributes(self, file: InputFile) -> "Source":
        """Return the source with one more table. It replaces an earlier file of the same name."""
        others = self.without_attributes(file).attributes
        added = AttributeFile(file, {"conflicts": "ask"})
        return Source(self.origin, (*others, added), self.options)

    def without_attributes(self, file: InputFile) -> "Source":
        """Return the source without the table of that file's name."""
        others = tuple(each for each in self.attributes if each.file.name != file.name)
        return Source(self.origin, others, self.options)

    def read(self) -> Preview:
        """Read the origin, and join each table of attributes to it in turn."""
        tables = [  # only the last table can be asked about
            AttributeFile(file, {**options, "conflicts": "both"})
            if options["conflicts"] == "ask" and file is not self.attributes[-1].file
            else AttributeFile(file, options)
            for file, options in self.attributes
        ]
        if isinstance(self.origin, InputFile):
            first, options = tables.pop(0) if tables else (None, {})
            seen = preview(self.origin, attributes=first, **self.options, **options)
        else:
            seen = Preview(self.origin, None, "", [], ReadOptions(), {})
        for file, options in tables:
            if seen.network is None:
                break
            joined = preview_attributes(seen.network, file, **self.options, **options)
            choices = {o: c for o, c in seen.choices.items() if o not in _OF_ATTRIBUTES}
            choices |= {o: c for o, c in joined.choices.items() if o in _OF_ATTRIBUTES}
            used = replace(seen.used, **{o: getattr(joined.used, o) for o in _OF_ATTRIBUTES})
            seen = replace(
                seen, network=joined.network, error=joined.error, used=used, choices=choices
            )
        return seen
