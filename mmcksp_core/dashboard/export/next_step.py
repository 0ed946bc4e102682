"""What to do next on the Export page, at each stage of a study."""

from mmcksp_core.dashboard import two_rounds
from mmcksp_core.dashboard.frame import show_next_step
from mmcksp_core.fieldwork import Study, rounds
from mmcksp_core.fieldwork.platforms.paper.printing import list_changed
from mmcksp_core.phrases import counted


def show(study: Study) -> None:
    """Say what to do next: make the forms, replace the changed ones, or load the answers."""
    if changed := _count_changed_forms(study):
        show_next_step(
            f"The forms of {counted(changed, 'person')} have changed since your last download, so "
            "download the new forms. To print only those, open **Sort into piles, or print for "
            "some people only**. Answers on the earlier forms still count."
        )
    elif rounds.find_step(study):
        two_rounds.show_step("Export")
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


def _count_changed_forms(study: Study) -> int:
    """Count the people whose form differs from the last one that went out in this round."""
    if not study.editions or study.edition in study.editions:
        return 0
    is_same_round = bool(study.editions[-1].lines) == bool(study.edition.lines)
    return len(list_changed(study)) if is_same_round else 0
