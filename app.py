"""The entry point for `streamlit run app.py`. The pages are in `pages`."""

import streamlit as st

from dualscale.web.launch import SHELL, app_parts

app = st.App(SHELL, **app_parts())
