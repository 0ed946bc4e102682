from streamlit.testing.v1 import AppTest

from tests.pages.downloading import downloaded


def page():
    import streamlit as st

    from mmcksp_core import InputError
    from mmcksp_core.dashboard.downloads import download_button, send_files

    send_files()
    made = st.session_state.setdefault("made", [])
    st.text(f"{len(made)} made")
    words = st.text_input("Words", "first")
    if st.session_state.pop("cut_short", False):
        st.stop()

    def make():
        if not words:
            raise InputError("There are no words.")
        made.append(words)
        return words.encode()

    download_button("Save", make, "words.txt")


def test_a_file_is_made_once_a_click_from_the_last_edit_and_the_page_shows_the_effect():
    app = AppTest.from_function(page, default_timeout=60).run()
    assert app.text[0].value == "0 made"
    app.text_input[0].set_value("second")
    assert downloaded(app, "words.txt") == b"second"
    assert app.text[0].value == "1 made"
    assert app.run().session_state["made"] == ["second"]
    assert downloaded(app, "words.txt") == b"second"
    assert app.text[0].value == "2 made"


def test_a_click_outlives_a_run_that_is_cut_short():
    app = AppTest.from_function(page, default_timeout=60).run()
    app.session_state["cut_short"] = True
    assert app.button[0].click().run().session_state["made"] == []
    assert app.run().session_state["made"] == ["first"]


def test_a_file_that_is_refused_says_why_once():
    app = AppTest.from_function(page, default_timeout=60).run()
    app.text_input[0].set_value("")
    assert "no words" in app.button[0].click().run().error[0].value
    assert not app.run().error
    assert not app.session_state["outbox"].files
