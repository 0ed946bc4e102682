"""Read networks, lists of people and plans from files.

`files` and `decoding` give a file's text. A network format is parsed in `formats`. Anything else
becomes a table (`tables`), whose columns are given roles (`layouts`). Either way, the people and
ties are collected in a `draft`, from which `assembly` builds the network.
"""

from mmcksp_core.read.files import FILE_TYPES, InputFile, Source
from mmcksp_core.read.layouts import detect_options
from mmcksp_core.read.left_out import read_people_to_leave_out
from mmcksp_core.read.networks import Preview, add_attributes, preview, read_names, read_network
from mmcksp_core.read.options import OPTION_LABELS, SHAPES, AmbiguousInput, ReadOptions
from mmcksp_core.read.plans import read_plan
from mmcksp_core.read.tables import read_table
from mmcksp_core.read.tables.table import Table

__all__ = [
    "FILE_TYPES",
    "OPTION_LABELS",
    "SHAPES",
    "AmbiguousInput",
    "InputFile",
    "Preview",
    "ReadOptions",
    "Source",
    "Table",
    "add_attributes",
    "detect_options",
    "preview",
    "read_names",
    "read_network",
    "read_people_to_leave_out",
    "read_plan",
    "read_table",
]
