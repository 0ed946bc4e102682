"""Lessons on the problem and on the paper's algorithm. They need no network of the user's."""

from mmcksp_core.dashboard.frame import show_next_step, start_page
from mmcksp_core.dashboard.learn import by_hand, densest, generation, paper, second_wave
from mmcksp_core.dashboard.tabs import show_tabs

start_page("Learn", "How are good rosters found?")
show_tabs(
    "lesson",
    {
        "1 · Try it by hand": by_hand.show,
        "2 · Dense is not enough": densest.show,
        "3 · One generation": generation.show,
        "4 · The paper's experiments": paper.show,
        "5 · What was missed": second_wave.show,
    },
)
show_next_step(
    "Work through the lessons in order. Then plan a survey on a sample, or on your own file.",
    "Network",
)
