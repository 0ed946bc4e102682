"""The problem as a model for OR-Tools' CP-SAT, a general solver to compare with."""

import os
from collections.abc import Mapping

from benchmarks.markdown import format_points, print_heading, print_row
from benchmarks.networks import tight_budget
from mmcksp_core import Network, Plan, solve

MOST_VARIABLES = 200_000  # building a larger model takes longer than the search may
_SECONDS = 60


def report(networks: Mapping[str, Network], seconds: float) -> None:
    columns = [f"default in {seconds:g} s", f"CP-SAT in {_SECONDS} s"]
    print_heading("Coverage (%) against a general solver", "network", "people", "m × k", *columns)
    for name, network in networks.items():
        m, k = tight_budget(network)
        ours = solve(network, m, k, seconds=seconds)
        theirs = solve_with_cp_sat(network, m, k, _SECONDS)
        shares = format_points(ours.coverage), format_points(theirs.coverage) if theirs else "–"
        print_row(name, f"{network.people_count:,}", f"{m} × {k}", *shares)


def solve_with_cp_sat(network: Network, m: int, k: int, seconds: float) -> Plan | None:
    """Return CP-SAT's plan, or None if the model is too large or no plan is found.

    Building the model is not timed.
    """
    from ortools.sat.python import cp_model

    if m * (network.tie_count + network.people_count) > MOST_VARIABLES:
        return None
    model = cp_model.CpModel()
    seated = [[model.new_bool_var("") for _ in network.ids] for _ in range(m)]
    for roster in seated:
        model.add(sum(roster) <= k)
    covered = []
    for a, b in network.ties.tolist():
        held = [model.new_bool_var("") for _ in seated]
        for is_held, roster in zip(held, seated, strict=True):
            model.add_bool_and(roster[a], roster[b]).only_enforce_if(is_held)
        covered.append(model.new_bool_var(""))
        model.add_bool_or(held).only_enforce_if(covered[-1])
    model.maximize(sum(covered))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = max(os.cpu_count() or 1, 8)  # fewer leave out its local search
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return Plan(network, ([p for p, on in enumerate(row) if solver.value(on)] for row in seated))
