"""The parts of `smallest_budget`: the problem that it poses, and the search over budgets."""
