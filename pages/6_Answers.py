"""Load the answers, and get the observed network."""

from mmcksp_core.dashboard import two_rounds
from mmcksp_core.dashboard.answers import answer_files, results, typing_screen
from mmcksp_core.dashboard.answers.need_study import need_study
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.fieldwork.rounds import find_step

start_page("Answers", "What did the survey find?")
study = need_study()
two_rounds.show_step("Answers")
if typing_screen.is_open():
    typing_screen.show()
elif found := answer_files.load(study):
    if find_step(study) in (3, 4):  # round two has no answers yet
        answer_files.offer_sample(study)
    results.show(found, study)
else:
    answer_files.show_instructions(study)
