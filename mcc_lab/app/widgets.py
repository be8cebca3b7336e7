"""Widgets that show and change one of the visit's choices."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from mcc_core.ranges import Range
from mcc_lab.app.session import current_visit


def bound(
    name: str,
    value: Any,
    convert: Callable[[Any], Any] = lambda new: new,
    key: str = "",
    reruns: Sequence[str] = (),
) -> dict[str, Any]:
    """A widget's key and callback. The visit is the truth, since links and clicks change it too.

    Give the widget `value` as its default as well: on a new page the browser starts from that.
    A change reruns the whole page, or only the fragments that `reruns` names.
    """
    key = key or name
    if st.session_state.get(key) != value:
        st.session_state[key] = value

    def choose() -> None:
        current_visit().choose(name, convert(st.session_state[key]))
        if reruns:
            st.rerun(reruns)

    return {"key": key, "on_change": choose}


def select(
    name: str, label: str, options: Mapping[str, str], value: str, hint: str | None = None
) -> None:
    st.selectbox(
        label,
        [*options],
        [*options].index(value),
        format_func=options.__getitem__,
        help=hint,
        **bound(name, value),
    )


def segments(
    name: str, label: str, options: Mapping[str, str], value: str | None, hint: str | None = None
) -> None:
    st.segmented_control(
        label,
        [*options],
        format_func=options.__getitem__,
        default=value,
        required=True,
        help=hint,
        width="stretch",
        **bound(name, value),
    )


def switch(name: str, label: str, value: object, hint: str) -> None:
    st.toggle(label, bool(value), help=hint, **bound(name, value))


def slider(
    name: str,
    label: str,
    allowed: Range,
    value: Any,
    highest: float | None = None,
    disabled: bool = False,
    reruns: Sequence[str] = (),
) -> None:
    """`highest` shortens the slider to the useful part of the range, unless the value is beyond."""
    kind = int if allowed.whole else float
    st.slider(
        label,
        kind(allowed.lowest),
        kind(max(highest or allowed.highest, value)),
        kind(value),
        step=1 if allowed.whole else 0.01,
        disabled=disabled,
        **bound(name, kind(value), lambda new: round(new, 6), reruns=reruns),
    )


def rule_box(name: str, label: str, word: str, value: object, usual: object, hint: str) -> None:
    """A tick box that puts a rule in the place of a slider's number."""
    binding = bound(name, value == word, lambda ticked: word if ticked else usual, f"{name}-rule")
    st.checkbox(label, value == word, help=hint, **binding)


def number(name: str, label: str, allowed: Range, value: Any, step: float, hint: str) -> None:
    kind = int if allowed.whole else float
    st.number_input(
        label,
        kind(allowed.lowest),
        kind(allowed.highest),
        kind(value),
        step=kind(step),
        format="%d" if allowed.whole else "%g",
        help=hint,
        **bound(name, kind(value), lambda new: round(new, 12)),
    )
