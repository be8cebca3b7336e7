"""From a command's arguments to its case, study and settings."""

from argparse import Namespace

from mcc_core.ipm.settings import Settings
from mcc_core.network.loading import load_case
from mcc_core.network.network import Network
from mcc_core.opf.study import Study
from mcc_lab.cli.terminal import complain
from mcc_lab.parameters import parse, settings_of, study_of


def posed(options: Namespace) -> tuple[Study, Settings]:
    choices = {name: parse(name, text) for name, text in options.flags.items()}
    return study_of(choices), settings_of(choices)


def only_case(options: Namespace) -> Network:
    network = load_case(options.cases[0])
    for notice in network.notices:
        complain(f"notice: {notice}")
    return network
