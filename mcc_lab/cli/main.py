"""The command line's arguments."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from mcc_core.errors import InputError
from mcc_core.ipm.settings import METHOD_NAMES, RANGES, Settings
from mcc_core.network.network import FLOW_LIMITS
from mcc_core.opf.study import PROBLEMS
from mcc_lab.cli import commands
from mcc_lab.cli.export import export
from mcc_lab.cli.launch import launch
from mcc_lab.cli.terminal import BAD_INPUT, complain
from mcc_lab.parameters import SOLVER_FIELDS, SWITCHES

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
CASE_HELP = "a bundled case's name, or the path of a .m, .mat or .py file"
OUTPUT_HELP = ".html for the player, .csv for the log, .m for the solved case"


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Not every console has Greek.
    options = _parser().parse_args(arguments)
    options.flags = {
        name: text for name in FLAG_HELP if (text := vars(options).get(name)) is not None
    }
    try:
        return int(options.run(options))
    except InputError as error:
        complain(str(error))
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mcc-lab",
        description="Interior point methods on AC optimal power flow. Alone, it opens the app.",
        epilog="Exit status: 0 if all converged, 1 if one did not, 2 for bad input.",
    )
    parser.add_argument("--port", type=int, help="of the app (the first free one from 8501)")
    parser.add_argument(
        "--host", default="127.0.0.1", help="address to serve on (this machine only)"
    )
    parser.add_argument(
        "--base-path", metavar="PATH", help="serve under this prefix, as behind a proxy"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--lessons", metavar="FOLDER", help="your own lesson files, to add")
    parser.set_defaults(
        run=lambda options: launch(
            options.host, options.port, not options.no_browser, options.lessons, options.base_path
        )
    )

    subcommands = parser.add_subparsers(metavar="COMMAND")
    for run, summary, several in (
        (commands.solve, "print the iteration log and the result", True),
        (commands.trace, "print one JSON line for every state", False),
        (commands.info, "say what was read", True),
        (export, "write the player, the log or the solved case as a file", False),
    ):
        command = subcommands.add_parser(run.__name__, help=summary, description=summary)
        command.set_defaults(run=run)
        command.add_argument("cases", nargs="+" if several else 1, metavar="CASE", help=CASE_HELP)
        if several:
            command.add_argument("--json", action="store_true", help="one JSON line a case")
        if run is export:
            command.add_argument(
                "-o",
                "--output",
                required=True,
                metavar="FILE",
                help=OUTPUT_HELP,
            )
            command.add_argument("--compare", metavar="METHOD", help="put this method on the left")
        if run is not commands.info:
            _add_settings(command)
    return parser


def _add_settings(command: argparse.ArgumentParser) -> None:
    for name, words in FLAG_HELP.items():
        field = SOLVER_FIELDS.get(name, "")
        allowed = f": {RANGES[field]}" if field in RANGES else ""
        default = f" ({getattr(Settings(), field)})" if field and name not in SWITCHES else ""
        flag = "-K" if name == "K" else f"--{name}"
        command.add_argument(flag, dest=name, metavar="X", help=words + allowed + default)
