"""From a command's arguments to its case, study and settings."""

from argparse import ArgumentParser, Namespace

from mcc_core.errors import InputError
from mcc_core.ipm.settings import METHOD_NAMES, RANGES, Settings
from mcc_core.network.loading import load_case
from mcc_core.network.network import FLOW_LIMITS, Network
from mcc_core.opf.readiness import opening_problem
from mcc_core.opf.study import PROBLEMS, Study, available_problems
from mcc_lab.cli.terminal import complain
from mcc_lab.naming.parameters import SOLVER_FIELDS, SWITCHES, parse, settings_of, study_of

FLAG_HELP = {
    "problem": f"{', '.join(PROBLEMS)} (cost)",
    "method": ", ".join(METHOD_NAMES),
    "K": "most centrality correctors an iteration",
    "delta": "how much longer a step a corrector aims for",
    "epsilon": "the gain that keeps the correctors going",
    "beta-min": "the band's lower edge, over mu",
    "beta-max": "the band's upper edge, over mu",
    "steps": "separate (default) or common primal and dual step lengths",
    "reading": "of MCC: steady keeps mu for the iteration, chained moves it between correctors",
    "mu0": "the first barrier parameter",
    "tolerance": "for feasibility; gap and objective use a hundredth of it",
    "max-iterations": "where a run gives up",
    "load-scale": "multiplies the file's loads",
    "rating-scale": "multiplies the file's branch ratings",
    "flow-limit": " or ".join(FLOW_LIMITS),
    "taps": " or ".join(SWITCHES["taps"]),
    "shunts": " or ".join(SWITCHES["shunts"]),
    "v-min": "lowest voltage in the problems other than cost, p.u.",
    "v-max": "highest voltage in the problems other than cost, p.u.",
}


def add_settings(command: ArgumentParser) -> None:
    for name, words in FLAG_HELP.items():
        field = SOLVER_FIELDS.get(name, "")
        allowed = f": {RANGES[field]}" if field in RANGES else ""
        default = f" ({getattr(Settings(), field)})" if field and name not in SWITCHES else ""
        flag = "-K" if name == "K" else f"--{name}"
        command.add_argument(flag, dest=name, metavar="X", help=words + allowed + default)


def given_flags(options: Namespace) -> dict[str, str]:
    return {name: text for name in FLAG_HELP if (text := vars(options)[name]) is not None}


def posed(options: Namespace) -> tuple[Study, Settings]:
    choices = {name: parse(name, text) for name, text in given_flags(options).items()}
    return study_of(choices), settings_of(choices)


def check_posable(network: Network, study: Study) -> None:
    """Another problem is named but not taken: a script would read its MW as a cost."""
    if study.problem not in available_problems(network):
        raise InputError(
            f"{network.why_no_costs}, so the cost problem cannot be posed. "
            f"Try --problem {opening_problem(network)}."
        )


def only_case(case: str) -> Network:
    network = load_case(case)
    for notice in network.notices:
        complain(f"notice: {notice}")
    return network
