import pytest

PAGE = "pages/7_Learn.py"


@pytest.fixture
def lesson(open_page):
    """Sets the page's widgets, lets its jobs end, and gives its answers."""
    app = open_page(PAGE)

    def lesson(press=None, **state):
        for _ in range(3 if press else 2):
            for key, value in state.items():
                app.session_state[key] = value
            assert not app.run().exception
            assert all(job.wait(240) for job in app.session_state["jobs"].values())
            if press and any(button.key == press for button in app.button):
                app.button(key=press).click()
        return " ".join(box.value for box in [*app.info, *app.error]).replace("\\", "")

    return lesson


def test_rosters_by_hand_are_counted_and_then_compared(lesson):
    picked = lesson(by_hand_1=["Ana", "Ben", "Cai", "Dee"])
    assert picked == "Your rosters cover 6 of the 13 ties (46.2%), with room for 8 more names."
    assert lesson(revealed=True).endswith("The solver covers 13, which is 7 more.")
    assert "Remove 1" in lesson(by_hand_2=["Ana", "Ben", "Cai", "Dee", "Eli"])


def test_the_budget_and_the_family_move_lesson_2(lesson):
    assert "Without Medici" in lesson(lesson="2 · Dense is not enough")
    moved = lesson(lesson="2 · Dense is not enough", densest_m=1, left_out_family="Pazzi")
    assert "cover 10 of the 24 ties" in moved
    assert "Without Pazzi" in moved


def test_each_step_and_example_of_a_generation_has_its_own_answer(lesson):
    steps = ["Population", "Selection", "Crossover", "Mutation", "Local search", "Survival"]
    seen = {lesson(lesson="3 · One generation", generation_step=step) for step in steps}
    seen.add(lesson(lesson="3 · One generation", generation_step="Selection", generation_example=2))
    assert len(seen - {""}) == len(steps) + 1


def test_an_experiment_of_the_paper_runs_again_when_its_slider_moves(lesson):
    topic = {"lesson": "4 · The paper's experiments", "paper_topic": "Convergence"}
    assert not lesson(**topic)
    assert "100%" in lesson("start_paper", **topic)
    short = lesson(**topic, paper_Convergence=5)
    assert short.startswith("With 10 questionnaires")
    assert "100%" not in short


def test_the_school_is_estimated_only_with_random_names(lesson):
    five = lesson(lesson="5 · What was missed")
    assert "With 5 random names, the estimate is" in five
    assert "of the 20 intervals contain the true number" in five
    none = lesson(lesson="5 · What was missed", lesson_random_names=0)
    assert "estimate is" not in none
    assert none.split(".")[0] == five.split(".")[0]
