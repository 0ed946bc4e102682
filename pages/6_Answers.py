"""Load the answers, and get the observed network."""

from mmcksp_core.dashboard.answers import fielded, intake, observed
from mmcksp_core.dashboard.frame import start_page

start_page("Answers", "What did the survey find?")
study = fielded.need_study()
if found := intake.load(study):
    observed.show(found)
else:
    intake.what_can_be_loaded(study)
