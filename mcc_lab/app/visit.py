"""One visitor's choices, upload and place. Nothing here is shared between visitors."""

import secrets
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakValueDictionary

import streamlit as st

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.network.loading import bundled_cases, read_case
from mcc_core.network.network import Network
from mcc_core.opf.readiness import opening_problem
from mcc_core.opf.study import Study, available_problems
from mcc_lab.naming.parameters import (
    FIRST_CASE,
    PAGE_PARAMETERS,
    PLAYER_CHOICES,
    PLAYER_PARAMETERS,
    SOLVER_FIELDS,
    STUDY_FIELDS,
    parse,
    spell,
    study_of,
)
from mcc_lab.runs.cases import bundled_case, case_titles
from mcc_lab.runs.library import Library, Progress, silently
from mcc_lab.runs.two_generators import TWO_GENERATORS

UPLOAD_PREFIX = "upload:"
LONGEST_QUOTED = 60


@dataclass(eq=False)
class Visit:
    """`choices` holds only what differs from the defaults, under the names that links use."""

    choices: dict[str, Any] = field(default_factory=dict)
    place: dict[str, Any] = field(default_factory=lambda: {"stamp": 0})
    notices: list[str] = field(default_factory=list)
    uploads: dict[str, Network] = field(default_factory=dict)
    awaited: dict[str, str] = field(default_factory=dict)  # A link whose file is not here yet.
    asked: set[str] = field(default_factory=set)  # The page's own parameters.
    name: str = field(default_factory=secrets.token_urlsafe)  # Known to its own tab alone.
    page: str = ""
    next_page: str = ""
    leaving: str = ""  # The query in the address bar when `next_page` was asked for.

    @property
    def cases(self) -> dict[str, str]:
        own = {name: f"{name.removeprefix(UPLOAD_PREFIX)} (yours)" for name in self.uploads}
        return case_titles() | own

    @property
    def case(self) -> str:
        return str(self.choices.get("case", FIRST_CASE))

    @property
    def network(self) -> Network:
        return self.library().network

    def library(self, progress: Progress = silently) -> Library:
        if self.case == TWO_GENERATORS:
            return Library(bundled_case(self.choices), Study(), progress)
        case = self.uploads.get(self.case) or bundled_case(self.choices)
        return Library(case, study_of(self.choices), progress)

    @property
    def query(self) -> dict[str, str]:
        foreign = set(PAGE_PARAMETERS) - self.asked - {"start" * (self.case == TWO_GENERATORS)}
        own = {name: value for name, value in self.choices.items() if name not in foreign}
        return spell({"case": self.case, "problem": "cost", **own})

    def follow(self, parameters: Mapping[str, str], moves: bool) -> None:
        """Take over a link's or a click's parameters. A bad one falls back, with a notice."""
        self.notices, place = [], {}
        for name, text in parameters.items():
            try:
                value = parse(name, text)
                if name == "case":
                    self._check_case(text, parameters)
            except InputError as error:
                self._ignore(name, text, str(error))
                continue
            if name in PLAYER_PARAMETERS:
                place[name] = value
            else:
                self._set(name, value)
        self._mend()
        if moves:
            choices = {name: place.pop(name) for name in PLAYER_CHOICES if name in place}
            self.place = {"stamp": self.place["stamp"] + 1, "choices": choices, **place}

    def choose(self, name: str, value: Any) -> None:
        """From a widget. Another case or problem brings its own scales, band and controls."""
        self.notices = []
        if name in ("case", "problem"):
            for stale in STUDY_FIELDS.keys() - {"problem"}:
                self.choices.pop(stale, None)
        if name == "lesson":
            self.choices.pop("card", None)
        self._set(name, value)
        self._mend()

    def upload(self, filename: str, content: bytes) -> None:
        """A file that cannot be read or posed raises before anything has changed."""
        network, case = read_case(content, filename), UPLOAD_PREFIX + filename
        # Someone who edits a file and uploads it again stays with their problem.
        problem = self.choices.get("problem", "cost") if case == self.case else ""
        if is_new := problem not in available_problems(network):
            problem = opening_problem(network)
        Library(network, Study(problem=problem)).subject()
        self.uploads, self.choices["problem"] = {case: network}, problem
        self.choose("case", case)
        if is_new and problem != "cost":
            self._explain(problem)
        if self.awaited.get("case") == case:
            self.next_page = self.awaited.pop("page", "")
            self.follow(self.awaited, moves=True)
            self.awaited = {}

    def option(self, name: str, options: Collection[str]) -> str:
        """A page's own parameter. Its first option is the default."""

        def check(value: str) -> None:
            if value not in options:
                raise InputError(f"This page offers {', '.join(options)}.")

        return self.checked(name, check, next(iter(options)))

    def checked(self, name: str, check: Callable[[str], object], default: str) -> str:
        """A page's own parameter, which `check` may refuse."""
        self.asked.add(name)
        try:
            check(str(self.choices.get(name, default)))
        except InputError as error:
            self._ignore(name, self.choices.pop(name), str(error))
        return str(self.choices.get(name, default))

    def _set(self, name: str, value: Any) -> None:
        if name in SOLVER_FIELDS and value == getattr(Settings(), SOLVER_FIELDS[name]):
            self.choices.pop(name, None)
        else:
            self.choices[name] = value

    def _check_case(self, case: str, parameters: Mapping[str, str]) -> None:
        """A link never names a path: that would read the server's files."""
        if case in self.cases:
            return
        if case.startswith(UPLOAD_PREFIX):
            self.awaited = {"page": self.page, **parameters}
            raise InputError(
                "That case was uploaded, so the file is needed: upload it on the Network page "
                "and this view comes back."
            )
        raise InputError(f"The cases are {', '.join(bundled_cases())}.")

    def _mend(self) -> None:
        """Choices that are each in range can still not go together."""
        if self.case == TWO_GENERATORS:
            return
        problems = available_problems(self.network)
        if self.choices.get("problem", "cost") not in problems:
            self.choices["problem"] = problems[0]
            self._explain(problems[0])
        try:
            study_of(self.choices).on(self.network)
        except InputError as error:
            self.notices.append(f"{error} The usual band is used.")
            self.choices.pop("v-min", None)
            self.choices.pop("v-max", None)

    def _explain(self, problem: str) -> None:
        why = "The generators' limits in this file do not suit the cost problem"
        if "cost" not in available_problems(self.network):
            why = self.network.why_no_costs
        self.notices.append(f"{why}, so the {problem} problem is shown.")

    def _ignore(self, name: str, text: object, why: str) -> None:
        quoted = f"{name}={text}"[:LONGEST_QUOTED]
        self.notices.append(f"“{quoted}” in the link was left out. {why[:200]}")


_visits = WeakValueDictionary[str, Visit]()


def visit_named(name: str) -> Visit | None:
    return _visits.get(name)


def current_visit() -> Visit:
    visit: Visit = st.session_state["visit"]
    return visit


def enter(page: str) -> Visit:
    """The visit, begun from the link if it is new."""
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit(page=page)
        _visits[current_visit().name] = current_visit()
        current_visit().follow(st.query_params.to_dict(), moves=True)
    visit = current_visit()
    visit.asked.clear()
    if page != visit.page:
        visit.page, visit.notices = page, []
        visit.choices.pop("view", None)
        if st.query_params:  # Only the browser's Back or Forward brings another page's link.
            visit.choices.clear()
            visit.follow(st.query_params.to_dict(), moves=True)
    return visit
