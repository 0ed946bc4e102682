"""Load the answers, and get the observed network."""

from mmcksp_core.dashboard import two_rounds
from mmcksp_core.dashboard.answers import answer_files, results, typing_screen
from mmcksp_core.dashboard.answers.need_study import need_study
from mmcksp_core.dashboard.frame import start_page

start_page("Answers", "What did the survey find?")
study = need_study()
two_rounds.show_step("Answers")
if typing_screen.is_open():
    typing_screen.show()
elif found := answer_files.load(study):
    results.show(found, study)
else:
    answer_files.show_instructions(study)
