"""Notice when forms would show numbers or e-mail addresses where respondents expect names."""

from mmcksp_core.network import Network
from mmcksp_core.phrases import WARNING, counted, listed


def check_names(network: Network) -> list[str]:
    """Return a warning if some names are bare numbers, codes such as S017, or addresses."""
    if not (bare := [name for name in network.names if _is_bare(name)]):
        return []
    who = "everyone" if len(bare) == network.people_count else counted(len(bare), "person")
    return [
        f"{WARNING}The forms show {who} by a number or an e-mail address, not by a name: "
        f"{listed(bare, most=3)}. If respondents would not know who is meant, choose the columns "
        "of your file that hold the names, or add a table of attributes that has the names."
    ]


def _is_bare(name: str) -> bool:
    is_code = 2 * sum(map(str.isdigit, name)) >= sum(map(str.isalnum, name))
    return is_code or ("@" in name and " " not in name)
