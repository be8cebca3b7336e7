"""The sidebar's parts, which the pages share."""

from collections.abc import Callable, Sequence

import streamlit as st

from mcc_core.ipm.settings import RANGES, READINGS, Settings
from mcc_core.opf.study import RANGES as STUDY_RANGES
from mcc_lab.app.visit import Visit
from mcc_lab.app.widgets import bound, number, rule_box, segments, select, slider, switch
from mcc_lab.naming.labels import METHOD_LABELS, METHODS_IN_FULL, PROBLEM_LABELS
from mcc_lab.naming.parameters import settings_of, study_of
from mcc_lab.runs.two_generators import STARTS, TWO_GENERATORS, start_point


def full_sidebar(visit: Visit, reruns: Sequence[str]) -> None:
    settings = settings_of(visit.choices)
    with st.sidebar:
        study_controls(visit)
        method_control(settings)
        corrector_controls(settings, reruns=reruns)
        solver_controls(settings)
        network_controls(visit)


def study_controls(visit: Visit) -> None:
    select("case", "Case", visit.cases, visit.case)
    if visit.case == TWO_GENERATORS:
        select("start", "Start", {visit.start: "Your own point"} | STARTS, visit.start)
    else:
        problems = {name: PROBLEM_LABELS[name] for name in visit.problems}
        select("problem", "Problem", problems, study_of(visit.choices).problem)


def method_control(settings: Settings, name: str = "method", label: str = "") -> None:
    label = label or f"Method: {METHODS_IN_FULL[settings.method]}"
    segments(name, label, METHOD_LABELS, settings.method)


def corrector_controls(
    settings: Settings, prefix: str = "", always: bool = False, reruns: Sequence[str] = ()
) -> None:
    usual, unused = Settings(), not (settings.corrects_centrality or always)
    count, delta = settings.correctors, settings.delta
    slider(
        f"{prefix}K",
        "$K$: " + ("automatic" if count == "auto" else "most correctors per iteration"),
        RANGES["correctors"],
        usual.correctors if count == "auto" else count,
        disabled=unused or count == "auto",
        reruns=reruns,
    )
    slider(
        f"{prefix}delta",
        r"$\delta_\alpha$: "
        + ("adaptive" if delta == "adaptive" else "extra step length aimed for"),
        RANGES["delta"],
        usual.delta if delta == "adaptive" else delta,
        disabled=unused or delta == "adaptive",
        reruns=reruns,
    )
    slider(
        f"{prefix}epsilon",
        r"$\varepsilon_\alpha$: gain needed to go on",
        RANGES["epsilon"],
        settings.epsilon,
        highest=0.3,
        disabled=unused,
        reruns=reruns,
    )


def solver_controls(
    settings: Settings, prefix: str = "", title: str = "More solver settings"
) -> None:
    with st.expander(title):
        _rules(settings, prefix)
        for name, field, label, step, hint in (
            (
                "beta-min",
                "beta_min",
                r"$\beta_{\min}$",
                0.05,
                "The band's lower edge, as a multiple of μ.",
            ),
            (
                "beta-max",
                "beta_max",
                r"$\beta_{\max}$",
                1,
                "The band's upper edge, as a multiple of μ.",
            ),
            ("mu0", "initial_mu", r"$\mu_0$", 0.05, "The value of every product at the start."),
            (
                "tolerance",
                "tolerance",
                "Tolerance",
                1e-5,
                "The infeasibilities must fall below this, and the gap below a hundredth of it.",
            ),
            (
                "max-iterations",
                "max_iterations",
                "Iteration limit",
                10,
                "A run gives up after this many iterations.",
            ),
        ):
            number(prefix + name, label, RANGES[field], getattr(settings, field), step, hint)
        switch(
            f"{prefix}steps",
            "Common step length",
            settings.common_step,
            "Move primal and dual variables by the shorter of the two lengths.",
        )


def _rules(settings: Settings, prefix: str) -> None:
    usual = Settings()
    segments(
        f"{prefix}reading",
        "Reading of the paper",
        {reading: reading.capitalize() for reading in reversed(READINGS)},
        settings.reading,
        "The paper can be read in three ways. **Either** and **chained** estimate μ again after "
        "each corrector. Either goes on while the primal or the dual step grows, and chained only "
        "while the shorter one does. **Steady** keeps μ for the whole iteration.",
    )
    rule_box(
        f"{prefix}K",
        "Automatic $K$",
        "auto",
        settings.correctors,
        usual.correctors,
        "The solver chooses K in each iteration, from the cost of a solve and the gains so far.",
    )
    rule_box(
        f"{prefix}delta",
        r"Adaptive $\delta_\alpha$",
        "adaptive",
        settings.delta,
        usual.delta,
        "Use (1 − α)/K, kept between 0.1 and 0.2.",
    )


def network_controls(visit: Visit) -> None:
    if visit.case == TWO_GENERATORS:
        _start_controls(visit)
        return
    study = study_of(visit.choices).on(visit.network)
    numbers = [("load-scale", "load_scale", "Load scale", "Multiplies every load in the file.")]
    if study.problem == "cost":
        numbers += [
            (
                "rating-scale",
                "rating_scale",
                "Rating scale",
                "Multiplies every branch rating in the file.",
            )
        ]
    else:
        numbers += [
            (
                "v-min",
                "voltage_min",
                "Lowest voltage, p.u.",
                "The lower edge of every bus's voltage band.",
            ),
            (
                "v-max",
                "voltage_max",
                "Highest voltage, p.u.",
                "The upper edge of every bus's voltage band.",
            ),
        ]
    with st.expander("Load and limits"):
        for name, field, label, hint in numbers:
            number(name, label, STUDY_RANGES[field], getattr(study, field), 0.01, hint)
        if study.problem == "cost":
            segments(
                "flow-limit",
                "Branch limits on",
                {"current": "Current", "power": "Power"},
                study.flow_limit,
                "The paper limits current; MATPOWER limits apparent power.",
            )
        switch(
            "taps",
            "Adjustable taps",
            study.adjust_taps,
            "The solver sets the taps that the file lists, or else every off-nominal one.",
        )
        switch(
            "shunts",
            "Adjustable shunts",
            study.adjust_shunts,
            "The solver sets the shunts that the file lists, or else all of them.",
        )


def _start_controls(visit: Visit) -> None:
    first, second = (round(power, 1) for power in start_point(visit.start).tolist())
    with st.expander("Type a start"):
        for label, value, spelled in (
            ("P1", first, lambda new: f"{new:g},{second:g}"),
            ("P2", second, lambda new: f"{first:g},{new:g}"),
        ):
            hint = "A point outside the region is moved just inside."
            binding = bound("start", value, spelled, label)
            st.number_input(f"{label} (MW)", -1e5, 1e5, value, 5.0, "%g", help=hint, **binding)


def download(label: str, filename: str, make: Callable[[], str]) -> None:
    """The file is made only when it is asked for."""
    st.download_button(label, lambda: make().encode(), filename, on_click="ignore", width="stretch")
