"""Every lesson, with its live sliders and the glossary, as one HTML file."""

import os

from mcc_lab.lessons.course import Course
from mcc_lab.lessons.scene import card_scene
from mcc_lab.player.standalone import standalone_html
from mcc_lab.runs.library import silently


def course_html(folder: str | os.PathLike[str] | None = None) -> str:
    """`folder` holds a teacher's own lessons. A broken one is refused with its file and card."""
    course = Course(folder)
    scenes = [
        card_scene(course, name, number, silently, offline=True)
        for name in course.names
        for number in course.numbers(name)
    ]
    return standalone_html(scenes, "", course=course.stops(), title="The course")
