"""What to do next on the Export page, at each stage of a study."""

from mmcksp_core.dashboard import two_rounds
from mmcksp_core.dashboard.frame import show_next_step
from mmcksp_core.fieldwork import Study


def show(study: Study) -> None:
    """Say what to do next: make the forms, replace the changed ones, or load the answers."""
    if two_rounds.show_step("Export"):
        return
    if reprint := two_rounds.advise_on_changed_forms(study):
        show_next_step(reprint)
    elif not study.editions:
        show_next_step(
            "Write your question on the left. Then press **Download the questionnaires** to print "
            "them, or open **Online survey**."
        )
    elif study.answers:
        show_next_step("See the results, or add answers that came in late.", "Answers")
    else:
        show_next_step(
            "Hand out or send the forms. When they come back, type in or load the answers.",
            "Answers",
        )
