"""Plan a network survey: the rosters that cover the most ties within a budget."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mmcksp_core.errors import InputError
    from mmcksp_core.network import Network
    from mmcksp_core.personal import PersonalLists, ask_first, personal_lists
    from mmcksp_core.plan import Plan
    from mmcksp_core.problem import Priorities, Problem
    from mmcksp_core.read import read_network, read_plan
    from mmcksp_core.result import Progress, Result
    from mmcksp_core.rules import Rules
    from mmcksp_core.solver import METHODS
    from mmcksp_core.solver.prove import prove
    from mmcksp_core.solver.score import score
    from mmcksp_core.solver.smallest_budget import smallest_budget
    from mmcksp_core.solver.solve import solve

__version__ = "0.3.0"

__all__ = [
    "METHODS",
    "InputError",
    "Network",
    "PersonalLists",
    "Plan",
    "Priorities",
    "Problem",
    "Progress",
    "Result",
    "Rules",
    "ask_first",
    "personal_lists",
    "prove",
    "read_network",
    "read_plan",
    "score",
    "smallest_budget",
    "solve",
]

# Names load on first use, so that `mmcksp --help` does not wait for pandas and numba.
_MODULES = {
    "METHODS": "solver",
    "InputError": "errors",
    "Network": "network",
    "PersonalLists": "personal",
    "Plan": "plan",
    "Priorities": "problem",
    "Problem": "problem",
    "Progress": "result",
    "Result": "result",
    "Rules": "rules",
    "ask_first": "personal",
    "personal_lists": "personal",
    "prove": "solver",
    "read_network": "read",
    "read_plan": "read",
    "score": "solver",
    "smallest_budget": "solver",
    "solve": "solver",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted(__all__)
