"""The plan laid over the network's communities, core and attributes."""

from mmcksp_core.dashboard import next_step
from mmcksp_core.dashboard.explore import centrality, core, mixing, overlay
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.prerequisites import need_result
from mmcksp_core.dashboard.tabs import show_tabs

start_page("Explore", "How does the plan fit the network?")
show_tabs(
    "explore_tab",
    {
        "On the network": overlay.show,
        "Within and between groups": mixing.show_coverage,
        "Rosters": mixing.show_rosters,
        "Core and periphery": core.show,
        "Central people": centrality.show,
    },
    need_result().plan,
    remember=True,
)
next_step.suggest(
    "Explore",
    "See what a larger or a smaller budget would cover, or go on to Export to print the "
    "questionnaires.",
    "Budget",
)
