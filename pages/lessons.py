"""Lessons: short cards above the live view."""

import streamlit as st

from mcc_lab.app.sidebar import download
from mcc_lab.app.stage import Stage
from mcc_lab.app.widgets import bound
from mcc_lab.exports.course import course_html
from mcc_lab.lessons.course import Course
from mcc_lab.lessons.scene import card_scene

stage, course = Stage(), Course()
name = stage.visit.option("lesson", course.names)

with st.sidebar:
    st.radio(
        "Lessons",
        course.names,
        course.names.index(name),
        format_func=course.title,
        **bound("lesson", name),
    )
    lesson = course.lesson(name)
    download("Whole course (HTML)", "mcc-lab-course.html", course_html)
    download("This lesson, to edit (TOML)", course.files[name].name, lambda: lesson.source)

number = int(stage.visit.option("card", [*map(str, course.numbers(name))]))
stage.show(
    (name, number, course.stamp),
    lambda: card_scene(course, name, number, stage.progress),
    course=course.stops(),
    query={"lesson": name, "card": str(number)},
)
