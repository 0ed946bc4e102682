"""Finding plans. Only this package knows numba."""

from mmcksp_core.solver.methods import METHODS
from mmcksp_core.solver.proofs.size_limits import proof_doubt, proof_obstacle
from mmcksp_core.solver.prove import prove
from mmcksp_core.solver.score import score
from mmcksp_core.solver.smallest_budget import smallest_budget
from mmcksp_core.solver.solve import solve
from mmcksp_core.solver.suggest_budget import suggest_budget
from mmcksp_core.solver.warm_up import prepare

__all__ = [
    "METHODS",
    "prepare",
    "proof_doubt",
    "proof_obstacle",
    "prove",
    "score",
    "smallest_budget",
    "solve",
    "suggest_budget",
]
