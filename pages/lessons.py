"""Lessons: short cards beside the live view."""

import streamlit as st

from mcc_lab.app.sidebar import download
from mcc_lab.app.stage import Stage
from mcc_lab.app.widgets import bound
from mcc_lab.lessons.lesson import lesson_files, lesson_titles, read_lesson
from mcc_lab.lessons.scene import lesson_scene

stage = Stage()
titles = {name: f"{at}: {title}" for at, (name, title) in enumerate(lesson_titles().items(), 1)}
name = stage.visit.option("lesson", titles)
path = lesson_files()[name]

with st.sidebar:
    st.radio(
        "Lessons",
        [*titles],
        [*titles].index(name),
        format_func=titles.__getitem__,
        **bound("lesson", name),
    )
    lesson = read_lesson(path)
    download("Download to edit (TOML)", path.name, lambda: lesson.source)

number = int(stage.visit.option("card", [str(at + 1) for at in range(len(lesson.cards))]))
stage.show(
    (name, number, lesson.source, tuple(titles)),
    lambda: lesson_scene(name, lesson, number, [*titles], stage.progress),
    query={"lesson": name, "card": str(number)},
)
