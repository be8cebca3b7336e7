"""Messages that may quote a user's file. Streamlit's own boxes would read them as Markdown."""

from html import escape

import streamlit as st


def show_error(text: str) -> None:
    st.html(f'<p class="message error" role="alert">{escape(text)}</p>')


def show_notice(text: str) -> None:
    st.html(f'<p class="message" role="status">{escape(text)}</p>')
