"""Start with `streamlit run app.py`."""

import sys

import streamlit as st
from starlette.middleware import Middleware

from mcc_lab.app.no_delay import NoDelay
from mcc_lab.app.routes import files, routes
from mcc_lab.app.served_files import ServedFiles
from mcc_lab.app.warming import Warming
from mcc_lab.naming.folders import NAVIGATION_SCRIPT

# The server waits this long for its turn after every read and write while a visitor is solving.
sys.setswitchinterval(0.001)

middleware = [Middleware(NoDelay), Middleware(ServedFiles, files()), Middleware(Warming)]
# As an App, a deep link to a cold server also goes through the navigation and not to pages/.
app = st.App(
    NAVIGATION_SCRIPT,
    routes=routes(),
    middleware=middleware,
)
