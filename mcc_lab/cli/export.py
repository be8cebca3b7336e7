"""What `export` writes. The file's ending says which."""

import os
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.network.formats.m_writer import is_function_name
from mcc_lab.cli.posing import only_case, posed
from mcc_lab.cli.terminal import NOT_CONVERGED, complain
from mcc_lab.exports.handouts import comparison_html, run_html
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.solution_tables import ending
from mcc_lab.exports.solved_case import solved_case
from mcc_lab.exports.tables import to_csv
from mcc_lab.runs.library import Library


def export(options: Namespace) -> int:
    study, settings = posed(options)
    output = Path(options.output)
    suffix = output.suffix.lower()
    _check(options, output, suffix)
    library = Library(only_case(options), study)
    if suffix == ".m":
        return _export_solved_case(library, settings, output)

    sides = [replace(settings, method=options.compare)] if options.compare else []
    recordings = [library.timed_recording(side) for side in (*sides, settings)]
    if suffix == ".csv":
        text = to_csv(iteration_log(*recordings))
    elif options.compare:
        text = comparison_html(recordings[0], recordings[1], library.positions())
    else:
        text = run_html(recordings[0], library.positions())
    _write(output, text.encode())
    return 0 if all(each.outcome.converged for each in recordings) else NOT_CONVERGED


def _check(options: Namespace, output: Path, suffix: str) -> None:
    case = options.cases[0]
    if os.path.isfile(case) and os.path.isfile(output) and output.samefile(case):
        raise InputError(f"{output} is the case itself, which would be lost. Choose another name.")
    if suffix in (".mat", ".py", ".xls"):
        raise InputError(f"A case is written as .m, not as {suffix}.")
    if suffix == ".m" and options.compare:
        raise InputError(f"--compare needs a .html or .csv file, not {suffix}.")


def _export_solved_case(library: Library, settings: Settings, output: Path) -> int:
    recording = library.recording(settings)
    if not recording.outcome.converged:
        complain(" ".join([*recording.findings, f"{output} was not written."]))
        return NOT_CONVERGED
    _write(output, solved_case(*ending(recording), output.stem).encode())
    if not is_function_name(output.stem):
        complain(
            f"notice: MATLAB cannot call a function named {output.stem}, so MATPOWER needs the "
            "file renamed as the function in its first line. MCC Lab reads it as it is."
        )
    return 0


def _write(output: Path, content: bytes) -> None:
    try:
        output.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from error
    size = len(content)
    print(f"Wrote {output} ({f'{size / 1e6:.1f} MB' if size > 1e5 else f'{size / 1e3:.0f} kB'}).")
