"""The dashboard's first page: who is in the study, and which ties are known."""

import streamlit as st

from mmcksp_core.dashboard import recent_studies, server, state
from mmcksp_core.dashboard.frame import show_next_step, start_page
from mmcksp_core.dashboard.network import origins, summary

if __name__ != "__main__":
    # `streamlit run` imports this file to serve its `app`, and then runs it to draw the page.
    app = st.App(__file__, lifespan=server.lifespan, on_script_error=server.show_unexpected_error)
else:
    start_page(
        "Network",
        "Plan a network survey",
        "Nobody can tick their friends on a list of hundreds of names. This program makes short "
        "questionnaires on which as many ties as possible can still be reported.",
    )

    recent_studies.show()
    if not state.network():
        show_next_step(
            "Choose **Names only** if you have a class list, or **Upload a file** if you have a "
            "network. To see how the program works, try a sample.",
            lead="To start a study:",
        )
    origins.show()
    if state.network():
        summary.show()
    else:
        origins.show_introduction()
