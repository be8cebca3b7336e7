"""The terms that give their meaning on hover, and that the Lessons page and handouts list."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class Term:
    """`pattern` is a regular expression, without groups, for its mentions in HTML."""

    term: str
    pattern: str
    meaning: str


@cache
def glossary() -> tuple[Term, ...]:
    listed = tomllib.loads(Path(__file__).with_name("glossary.toml").read_text("utf-8"))
    return tuple(Term(*entry) for entry in listed["terms"])


def glossary_html() -> str:
    rows = "".join(f"<tr><th>{each.term}</th><td>{each.meaning}</td></tr>" for each in glossary())
    return f'<h2>Glossary</h2><table class="glossary">{rows}</table>'
