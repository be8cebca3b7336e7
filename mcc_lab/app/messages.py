"""Messages that may quote a user's file. Streamlit's own boxes would read them as Markdown."""

from html import escape

import streamlit as st


def show_error(text: str) -> None:
    """Line breaks are kept, since a refusal may hold code to copy."""
    st.html(
        f'<p class="message error" role="alert" style="white-space:pre-wrap">{escape(text)}</p>'
    )


def show_notice(text: str) -> None:
    st.html(f'<p class="message" role="status">{escape(text)}</p>')
