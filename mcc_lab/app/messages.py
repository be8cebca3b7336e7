"""Messages that may quote a user's file. Streamlit's own boxes would read them as Markdown."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from mcc_core.errors import InputError


def show_error(text: str) -> None:
    """Line breaks are kept, since a refusal may hold code to copy."""
    st.html(
        f'<p class="message error" role="alert" style="white-space:pre-wrap">{escape(text)}</p>'
    )


def show_notice(text: str) -> None:
    st.html(f'<p class="message" role="status">{escape(text)}</p>')


@contextmanager
def refusals_shown() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        show_error(str(error))
