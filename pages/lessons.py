"""Lessons: short cards above the live view, and the method's formulas and glossary."""

import streamlit as st

from mcc_core.errors import InputError
from mcc_lab.app.lesson_list import lesson_list
from mcc_lab.app.sidebar import download
from mcc_lab.app.stage import Stage
from mcc_lab.lessons.course import Course
from mcc_lab.lessons.scene import card_scene, refusal_scene
from mcc_lab.naming.folders import PACKAGE
from mcc_lab.player.document import Scene
from mcc_lab.words.glossary import glossary_html

stage, course = Stage(), Course()
reference = {} if "method" in course.names else {"method": "Method: formulas and glossary"}
name, stops = stage.visit.option("lesson", [*course.names, *reference]), course.stops()

with st.sidebar:
    lesson_list(stops, reference, name)
    if name in course.files:
        path = course.files[name]
        download("Download this lesson (TOML)", path.name, lambda: path.read_text("utf-8-sig"))

if name in reference:
    with st.container(key="reference"):
        formulas, terms = st.columns([3, 2], gap="large")
        formulas.markdown((PACKAGE / "words" / "method.md").read_text("utf-8"))
        terms.html(glossary_html())
else:
    number = int(stage.visit.option("card", [*map(str, course.numbers(name))]))

    def scene() -> Scene:
        try:
            return card_scene(course, name, number, stage.progress)
        except InputError as error:
            return refusal_scene(course, name, number, error)

    query = {"lesson": name, "card": str(number)}
    stage.show((name, number, course.stamp), scene, course=stops, query=query)
