"""`suggest_budget`: a budget to start from."""

from mmcksp_core.limits import most_questionnaires
from mmcksp_core.network import Network

_LONGEST = 25  # names that a respondent still reads with care
_USUAL_LOAD, _MOST_LOAD = 1.5, 5


def suggest_budget(network: Network) -> tuple[int, int]:
    """Suggest a first budget, with short rosters and few questionnaires for each person.

    Args:
        network: The people and their ties.

    Returns:
        The number of questionnaires (m), and the people on each (k).

    >>> suggest_budget(Network.from_people(60))
    (12, 20)
    """
    people = network.people_count
    k = people // 3
    k = min(k - k % 5, _LONGEST) if k >= 5 else max(min(4, people - 1), 2)
    # Without a network, each person must meet all the others, k - 1 at a time.
    load = min(-(-(people - 1) // (k - 1)), _MOST_LOAD) if network.all_pairs else _USUAL_LOAD
    return min(max(round(load * people / k), 1), most_questionnaires(people, k)), k
