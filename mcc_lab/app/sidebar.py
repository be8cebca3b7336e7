"""The sidebar's parts, which the pages share."""

from collections.abc import Callable, Sequence

import streamlit as st

from mcc_core.ipm.settings import RANGES, READINGS, Settings
from mcc_core.opf.study import RANGES as STUDY_RANGES
from mcc_core.opf.study import available_problems
from mcc_lab.app.visit import Visit
from mcc_lab.app.widgets import number, rule_box, segments, select, slider, switch
from mcc_lab.naming.labels import METHOD_LABELS, PROBLEM_LABELS
from mcc_lab.naming.parameters import settings_of, study_of
from mcc_lab.runs.two_generators import TWO_GENERATORS


def full_sidebar(
    visit: Visit, always_correctors: bool = False, reruns: Sequence[str] = ()
) -> Settings:
    settings = settings_of(visit.choices)
    with st.sidebar:
        study_controls(visit)
        method_control(settings)
        corrector_controls(settings, always=always_correctors, reruns=reruns)
        solver_controls(settings)
        network_controls(visit)
    return settings


def study_controls(visit: Visit) -> None:
    select(
        "case", "Case", visit.cases, visit.case, "The network. Add your own on the Network page."
    )
    if visit.case == TWO_GENERATORS:
        return
    problems = {name: PROBLEM_LABELS[name] for name in available_problems(visit.network)}
    select("problem", "Problem", problems, study_of(visit.choices).problem, "What is optimised.")


def method_control(settings: Settings, name: str = "method", label: str = "Method") -> None:
    hint = (
        "Primal-dual, predictor-corrector, multiple centrality corrections, or our extension "
        "of PC and MCC."
    )
    segments(name, label, METHOD_LABELS, settings.method, hint)


def corrector_controls(
    settings: Settings, prefix: str = "", always: bool = False, reruns: Sequence[str] = ()
) -> None:
    usual, unused = Settings(), not (settings.corrects_centrality or always)
    count, delta = settings.correctors, settings.delta
    slider(
        f"{prefix}K",
        "$K$: " + ("automatic" if count == "auto" else "correctors allowed"),
        RANGES["correctors"],
        usual.correctors if count == "auto" else count,
        "The most centrality correctors in one iteration. PD and PC have none.",
        disabled=unused or count == "auto",
        reruns=reruns,
    )
    slider(
        f"{prefix}delta",
        r"$\delta_\alpha$: " + ("adaptive" if delta == "adaptive" else "extra step aimed for"),
        RANGES["delta"],
        usual.delta if delta == "adaptive" else delta,
        "How far beyond the allowed step a corrector puts its trial point.",
        disabled=unused or delta == "adaptive",
        reruns=reruns,
    )
    slider(
        f"{prefix}epsilon",
        r"$\varepsilon_\alpha$: gain required",
        RANGES["epsilon"],
        settings.epsilon,
        "The correctors stop once one lengthens the step by less than this.",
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
                "For feasibility. The gap and the objective use a hundredth of it.",
            ),
            ("max-iterations", "max_iterations", "Iteration limit", 10, "Where a run gives up."),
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
        "Reading of MCC",
        {reading: reading.capitalize() for reading in READINGS},
        settings.reading,
        "Steady keeps μ for the whole iteration. Chained estimates it again after each corrector, "
        "and keeps any corrector that does not shorten the step.",
    )
    rule_box(
        f"{prefix}K",
        "Automatic $K$",
        "auto",
        settings.correctors,
        usual.correctors,
        "Choose K at each iteration, from the factors' cost and the gains so far.",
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
    with st.expander("Load, ratings, controls"):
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
            "The taps that the file lists or, if none, every off-nominal one.",
        )
        switch(
            "shunts",
            "Adjustable shunts",
            study.adjust_shunts,
            "The shunts that the file lists or, if none, each between 0 and its size.",
        )


def download(label: str, filename: str, make: Callable[[], str]) -> None:
    """The file is made only when it is asked for."""
    st.download_button(label, lambda: make().encode(), filename, on_click="ignore", width="stretch")


def handout_controls(
    name: str, html: Callable[[], str], log: Callable[[], str] | None = None
) -> None:
    fold = st.sidebar.expander("Handouts", key="handouts", on_change="rerun")
    if not fold.open:  # Its buttons would be drawn again at every move of a slider.
        return
    with fold:
        download("Offline player (HTML)", f"{name}.html", html)
        if log:
            download("Iteration log (CSV)", f"{name}-log.csv", log)
        st.caption("For SVG or PNG, use the save button above any plot.")
