import re

from mmcksp_core.dashboard.frame import PAGES
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.samples import load_class_list
from tests.pages.downloading import downloaded
from tests.pages.test_first_choice import design, text
from tests.pages.test_study_sequences import load_file


def list_codes(html):
    return set(re.findall(rb">\d+-[A-Z]{5}<", html))


def press(app, label):
    return next(button for button in app.button if button.label == label).click().run()


def test_the_class_list_goes_through_both_rounds_and_on_to_the_next_wave(open_page, settle):
    app, school = open_page(PAGES["Plan"].script), load_class_list()
    app.session_state["workspace"] = Workspace().start_on(school, None)
    settle(press(app.run(), "Start round one"))
    assert "Round one: 200 forms with 3 lines for names" in text(app)
    assert "step 1 of 4" in text(app)
    assert "not yet tried in a real survey" in text(app)
    app.switch_page(PAGES["Export"].script).run()
    round_one = downloaded(app, "round-one-questionnaires.html")

    settle(press(app.switch_page(PAGES["Answers"].script).run(), "Load sample answers"))
    assert "Plan the next wave" not in [button.label for button in app.button]
    press(app, "Make the lists for round two")
    settle(app.switch_page(PAGES["Plan"].script).run())
    assert "Round two: 200 personal lists of 30" in text(app)
    assert "may guess why it is there" in text(app)

    # The office sends a corrected list, in which one pupil has left and another has a new name.
    downloaded(app.switch_page(PAGES["Export"].script).run(), "questionnaires.html")
    people = school.to_frame().iloc[1:].copy()
    people.loc[1, "name"] += "-Smith"
    load_file(app, people.to_csv(index=False).encode(), f"{school.title}.csv")
    press(app, "Use this file")
    assert design(app).has_form.sum() == 199
    assert re.search(r"step 4 of 4.* \d+ forms changed", text(app))
    again = downloaded(app.switch_page(PAGES["Export"].script).run(), "round-one.html")
    assert len(list_codes(again)) == 199
    assert list_codes(again) < list_codes(round_one)

    settle(app.switch_page(PAGES["Answers"].script).run())
    assert "Make the lists again" not in [button.label for button in app.button]
    settle(press(app, "Load sample answers"))
    assert "Both rounds have answers" in text(app)
    assert "the survey would have found about" in text(app)
    assert "download the results" in text(app.switch_page("app.py").run())
    press(settle(app.switch_page(PAGES["Answers"].script).run()), "Plan the next wave")
    work = app.session_state["workspace"]
    assert (design(app), work.network.first_round, work.study.answers) == (None, None, ())
