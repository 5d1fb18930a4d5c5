"""To measure the player beside: an empty page and rerun, and a fragment with a DataFrame."""

import pandas as pd
import streamlit as st


@st.fragment
def stepper(n):
    st.button("Next")
    step = st.session_state["step"] = st.session_state.get("step", 0) + 1
    rows = [[f"NP 0.{i + j + step}" if i <= j else "" for j in range(n)] for i in range(n)]
    st.dataframe(pd.DataFrame(rows))
    st.text(step)


if "n" in st.query_params:
    stepper(int(st.query_params["n"]))
elif "empty" in st.query_params:
    st.text("Nothing")
else:
    st.text(st.text_input("Sentence") or "none")
