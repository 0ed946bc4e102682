from mmcksp_core import Network
from mmcksp_core.dashboard.frame import PAGES
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.samples import load_class_list
from tests.pages.test_first_choice import design, text


def press(app, label):
    return next(button for button in app.button if button.label == label).click().run()


def test_the_class_list_goes_through_both_rounds_and_on_to_the_next_wave(open_page, settle):
    app, school = open_page(PAGES["Plan"].script), load_class_list()
    app.session_state["workspace"] = Workspace().start_on(school, None)
    settle(press(app.run(), "Start round one"))
    assert "Round one: 200 forms with 3 lines for names" in text(app)
    assert "step 1 of 4" in text(app)
    assert "nobody has piloted it" in text(app)
    assert not app.switch_page(PAGES["Export"].script).run().exception

    settle(press(app.switch_page(PAGES["Answers"].script).run(), "Load sample answers"))
    assert "Plan the next wave" not in [button.label for button in app.button]
    press(app, "Make the lists for round two")
    settle(app.switch_page(PAGES["Plan"].script).run())
    assert "Round two: 200 personal lists of 30" in text(app)
    assert "may guess why it is there" in text(app)

    # The office sends a corrected list, in which one pupil has left and another has a new name.
    work, names = app.session_state["workspace"], list(school.names[1:])
    columns = {name: values[1:] for name, values in school.attributes.items()}
    corrected = Network.from_people(
        school.ids[1:],
        names=[f"{names[0]}-Smith", *names[1:]],
        attributes=columns,
        title=school.title,
    )
    app.session_state["workspace"] = work.start_on(corrected, None)
    back = next(each for each in app.run().button if each.label.startswith("Go back to the last"))
    assert "Round two: 199 personal lists of 30" in text(back.click().run())

    settle(app.switch_page(PAGES["Answers"].script).run())
    assert "Make the lists again" not in [button.label for button in app.button]
    settle(press(app, "Load sample answers"))
    assert "Both rounds have answers" in text(app)
    assert "the survey would have found about" in text(app)
    press(app, "Plan the next wave")
    work = app.session_state["workspace"]
    assert (design(app), work.network.first_round, work.study.answers) == (None, None, ())
