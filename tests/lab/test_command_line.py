import base64
import csv
import gzip
import re
import socket
import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest
from scipy.io import loadmat

from mcc_lab import Study, load_case, solve
from mcc_lab.cli import launch
from mcc_lab.cli.main import main
from mcc_lab.naming.folders import SITE

SOLVE_FIELDS = {
    "case",
    "status",
    "error",
    "notices",
    "objective",
    "iterations",
    "linear_solves",
    "seconds",
    "reading",
    "remedy",
}


def document(path):
    packed = re.search(r'id="document">([^<]*)', path.read_text("utf-8"))[1]
    return gzip.decompress(base64.b64decode(packed))


def test_solve_prints_a_line_for_every_case_in_order(json_lines, inputs):
    cases = ["five_bus", "no_such_case", str(inputs / "refuse_unknown_bus.m"), "ieee14"]
    status, records = json_lines("solve", *cases, "--json")
    assert status == 2
    assert [record["case"] for record in records] == cases
    assert [record["status"] for record in records] == [
        "converged",
        "refused",
        "refused",
        "converged",
    ]
    assert all(record.keys() >= SOLVE_FIELDS for record in records)
    assert "bus 9" in records[2]["error"]


def test_the_log_has_a_row_for_every_iteration(capsys):
    assert main(["solve", "ieee118", "--problem", "loadability", "--method", "pc"]) == 0
    *rows, result = capsys.readouterr().out.splitlines()[2:]
    assert f"converged ({len(rows) - 1} iterations" in result
    assert "objective 1104.2" in result


def test_info_counts_every_row_of_the_file(json_lines, inputs):
    status, [record] = json_lines("info", inputs / "model_out_of_service.m", "--json")
    assert status == 0
    assert [record[name] for name in ("buses", "generators", "branches", "load_mw")] == [
        7,
        5,
        9,
        294,
    ]


def test_a_trace_obeys_the_papers_rules(json_lines):
    status, records = json_lines("trace", "nordic32", "--beta-min", 0.2, "--delta", 0.3)
    assert (status, records[0]["phase"], records[-1]["phase"]) == (0, "start", "update")
    for record in records:
        assert len(record["products"]) == 418
        if record["phase"] == "predictor":
            kept = record
        elif record["phase"] == "corrector":
            assert record["trial_alphas"] == [
                min(kept[name] + 0.3, 1) for name in ("alpha_primal", "alpha_dual")
            ]
            assert (
                record["targets"]
                == np.clip(record["trial_products"], 0.2 * record["mu"], 10 * record["mu"]).tolist()
            )
            kept = record if record["accepted"] else kept
        elif record["phase"] == "update":
            assert record["products"] == kept["products"]
    assert any(record.get("accepted") is False for record in records)


@pytest.mark.parametrize(
    ("flags", "reading"),
    [([], "steady"), (["--reading", "either"], "either"), (["--method", "pc"], None)],
)
def test_the_header_and_the_json_name_the_reading(flags, reading, json_lines, capsys):
    assert json_lines("solve", "five_bus", "--json", *flags)[1][0]["reading"] == reading
    main(["solve", "five_bus", *flags])
    header = capsys.readouterr().out.splitlines()[0]
    assert header.endswith(f"by mcc, reading {reading}" if reading else "by pc")


def test_a_trace_of_either_moves_mu_between_correctors(json_lines):
    _, records = json_lines("trace", "nordic32", "--reading", "either")
    correctors = [record for record in records if record["phase"] == "corrector"]
    for record in correctors:
        band = 0.1 * record["mu"], 10 * record["mu"]
        assert record["targets"] == np.clip(record["trial_products"], *band).tolist()
    assert any(
        earlier["mu"] != later["mu"]
        for earlier, later in pairwise(correctors)
        if earlier["iteration"] == later["iteration"]
    )


def test_a_failing_trace_is_still_json(json_lines):
    status, records = json_lines("trace", "five_bus", "--load-scale", 3)
    assert status == 1
    assert records[-1]["status"] not in ("running", "converged")


@pytest.mark.parametrize(
    ("flag", "value", "message"),
    [
        ("-K", "11", "from 1 to 10, or auto"),
        ("-K", "2.5", "whole number"),
        ("--delta", "nan", "from 0.01 to 1, or adaptive"),
        ("--epsilon", "much", "from 0 to 1"),
        ("--epsilon", "", "from 0 to 1"),
        ("--load-scale", "0", "from 0.01 to 10"),
        ("--method", "simplex", "pd, pc, mcc, hybrid"),
        ("--taps", "yes", "fixed or adjustable"),
    ],
)
def test_a_bad_flag_gets_its_range(flag, value, message, capsys):
    assert main(["solve", "five_bus", flag, value]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("flags", [["--compare", "pc"], ["--what-if"]])
def test_an_export_of_ieee300_is_under_ten_megabytes(flags, tmp_path):
    main(["export", "ieee300", "-o", str(tmp_path / "run.html"), *flags])
    assert 1e6 < (tmp_path / "run.html").stat().st_size < 10e6


def test_export_writes_the_log_as_csv(tmp_path):
    assert main(["export", "five_bus", "-o", str(tmp_path / "log.csv"), "--compare", "pd"]) == 0
    with (tmp_path / "log.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert {row["method"] for row in rows} == {"pd", "mcc"}
    assert float(rows[-1]["gap"]) < 1e-5


def test_export_writes_a_solved_case_that_solves_to_the_same_optimum(tmp_path):
    path = tmp_path / "peak_hour.m"
    assert main(["export", "nordic32", "-o", str(path)]) == 0
    text = path.read_text("utf-8")
    assert text.startswith("function mpc = peak_hour\n")
    assert "runopf('peak_hour', mpoption('opf.flow_lim', 'I'))" in text
    optimum = solve(load_case("nordic32")).objective
    assert solve(load_case(path)).objective == pytest.approx(optimum, rel=1e-4)

    assert main(["export", "nordic32", "-o", str(path), "--flow-limit", "power"]) == 0
    assert "flow_lim'" not in path.read_text("utf-8")


def test_export_says_when_matlab_cannot_call_the_file(tmp_path, capsys):
    assert main(["export", "five_bus", "-o", str(tmp_path / "peak-hour.m")]) == 0
    assert "cannot call a function named peak-hour" in capsys.readouterr().err


def test_export_writes_no_solved_case_for_a_failed_run(tmp_path, capsys):
    assert main(["export", "five_bus", "--load-scale", "3", "-o", str(tmp_path / "x.m")]) == 1
    assert "was not written" in capsys.readouterr().err
    assert not (tmp_path / "x.m").exists()


def test_export_never_overwrites_its_own_case(variant, capsys):
    path = variant("% my notes")
    assert main(["export", str(path), "-o", str(path)]) == 2
    assert "the case itself" in capsys.readouterr().err
    assert path.read_text("utf-8").endswith("% my notes")


@pytest.mark.parametrize("path", ["http://example.org/mcc", "a b", "a//b", "../up", "a?b", "{a}"])
def test_a_bad_base_path_is_refused(path, capsys):
    assert main(["--base-path", path]) == 2
    assert "The base path must be" in capsys.readouterr().err


def test_export_writes_a_workbook_that_reads_back(tmp_path):
    assert main(["export", "-o", str(tmp_path / "case.xlsx"), "five_bus"]) == 0
    assert solve(load_case(tmp_path / "case.xlsx")).objective == pytest.approx(7263.995, rel=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o x.html", "needs a CASE"),
        ("five_bus --course -o x.html", "takes no CASE"),
        ("--course -K 2 -o x.html", "no settings"),
        ("--course --lessons nowhere -o x.html", "no folder of lessons"),
        ("five_bus --lessons . -o x.html", "goes with --course"),
        ("five_bus --iteration 2 -o x.html", "goes with --what-if"),
        ("five_bus --what-if --iteration 0 -o x.html", "must be from 1 to"),
        ("five_bus --what-if -o x.csv", "write a .html file"),
        ("five_bus --compare pc -o x.m", "writes a .html or .csv"),
        ("five_bus --load-scale 2 -o x.xlsx", "takes no load-scale"),
        ("--course --edit bus.1.pd=1 -o x.html", "takes no CASE"),
        ("two_generators -o x.m", "no network to write"),
        ("two_generators -o x.xlsx", "no network to write"),
        ("two_generators --load-scale 2 -o x.html", "fixed data"),
        ("two_generators --edit bus.1.pd=1 -o x.html", "takes no --edit"),
        ("two_generators --column a=b -o x.html", "no columns"),
        ("five_bus --start 40,100 -o x.html", "goes with the case two_generators"),
        ("five_bus --race -o x.csv", "write a .html file"),
        ("five_bus --race --method pd -o x.html", "against MCC or the hybrid"),
        ("five_bus -o x.py", "not .py"),
        ("five_bus -o x.mat", "needs --iteration"),
        ("five_bus --iteration 99 -o x.npz", "has iterations 1 to"),
        ("five_bus --iteration 2 --compare pc -o x.npz", "writes a .html or .csv"),
        ("five_bus --iteration 2 --what-if -o x.mat", "write a .html file"),
    ],
)
def test_export_refuses_what_it_would_leave_out(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *arguments.split()]) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_case_without_costs_is_told_a_problem_that_solves(variant, json_lines, capsys):
    path = str(variant("mpc.gencost = []; mpc.gen(:, 2) = 0;"))
    status, [record] = json_lines("solve", path, "--json")
    assert (status, record["status"]) == (2, "refused")
    advice = re.search(r"--problem \w+", record["error"])[0]
    assert main(["solve", path, *advice.split()]) == 0
    assert main(["info", path]) == 0
    assert advice in capsys.readouterr().out


def test_export_says_where_it_cannot_write(tmp_path, capsys):
    assert main(["export", "five_bus", "-o", str(tmp_path / "missing" / "run.html")]) == 2
    assert "Cannot write" in capsys.readouterr().err


EDITS = ["--edit", "branch.3.status=0", "--edit", "bus.4.pd=70", "--edit", "gen.2.c1=30"]
SAME_IN_THE_FILE = "mpc.branch(3, 11) = 0; mpc.bus(4, 3) = 70; mpc.gencost(2, 6) = 30;"


def test_edits_count_in_every_command_as_if_the_file_held_them(variant, json_lines):
    plain, changed = variant("", "plain.m"), variant(SAME_IN_THE_FILE)
    for command, field in (("solve", "objective"), ("info", "load_mw"), ("trace", "products")):
        flags = ["--json"] * (command != "trace")
        before, after, expected = (
            json_lines(command, *arguments, *flags)[1][-1][field]
            for arguments in ([plain], [plain, *EDITS], [changed])
        )
        assert after == expected != before


@pytest.mark.parametrize("ending", [".m", ".xlsx"])
def test_an_exported_case_holds_the_edits(ending, variant, tmp_path):
    path = tmp_path / f"exported{ending}"
    assert main(["export", str(variant("", "plain.m")), *EDITS, "-o", str(path)]) == 0
    exported, expected = load_case(path), load_case(variant(SAME_IN_THE_FILE))
    assert (exported.branch[2, 10], exported.bus[3, 2]) == (0, pytest.approx(70))
    assert solve(exported).objective == pytest.approx(solve(expected).objective, rel=1e-5)


@pytest.mark.parametrize("command", ["solve", "info", "trace", "export -o x.xlsx"])
def test_one_error_names_every_bad_edit(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    edits = ["--edit=branch.99.status=0", "--edit=bus.4.pd=70", "--edit=gen.1.colour=2"]
    assert main([*command.split(), "five_bus", *edits]) == 2
    said = capsys.readouterr().err
    assert "branch.99.status=0" in said and "gen.1.colour=2" in said and "bus.4" not in said


def test_typed_costs_make_the_cost_problem_available(variant, json_lines):
    path = variant("mpc.gencost = [];")
    assert json_lines("solve", path, "--json")[0] == 2
    status, [record] = json_lines("solve", path, "--json", "--edit", "gen.1.c1=20")
    assert status == 0
    assert record["notices"] != list(load_case(path).notices)


def test_two_generators_is_a_case_of_every_command(json_lines, tmp_path):
    status, [solved] = json_lines("solve", "two_generators", "--json")
    assert (status, solved["objective"]) == (0, pytest.approx(6244))
    assert json_lines("info", "two_generators", "--json")[1][0]["load_mw"] == 300
    usual, moved = (
        json_lines("trace", "two_generators", *flags)[1] for flags in ([], ["--start", "40,100"])
    )
    assert len(usual[0]["products"]) == 7
    assert usual[0]["products"] != moved[0]["products"]
    assert usual[1]["primal_blocker"].startswith(("line", "P"))
    for flags in ([], ["--compare", "pc"], ["--what-if"], ["--race"]):
        assert main(["export", "two_generators", *flags, "-o", str(tmp_path / "run.html")]) == 0
    assert b'"race"' in document(tmp_path / "run.html")


def test_the_remedy_of_an_infeasible_study_solves_it(json_lines, capsys):
    broken = ["pjm5", "--edit", "gen.3.status=0"]
    _, [refused, failed] = json_lines("solve", "--json", "nowhere.m", *broken)
    assert (refused["status"], refused["remedy"]) == ("refused", None)
    assert (failed["status"], failed["objective"]) == ("infeasible", None)
    assert main(["solve", *broken]) == 1
    flags = capsys.readouterr().out.splitlines()[-1].partition("add: ")[2].split()
    assert flags[1::2] == failed["remedy"]
    status, [cured] = json_lines("solve", "--json", *broken, *flags, "--method", "hybrid")
    assert (status, cured["remedy"]) == (0, None)
    run = solve(load_case("pjm5"), study=Study(edits=["gen.3.status=0"]))
    assert run.remedy == failed["remedy"]


def test_a_run_that_only_gave_up_has_no_remedy(json_lines):
    _, [record] = json_lines("solve", "pjm5", "--json", "--max-iterations", 2)
    assert (record["status"], record["remedy"]) == ("iteration_limit", None)


def test_export_writes_the_newton_system_of_the_traced_iteration(json_lines, tmp_path):
    posed = ["five_bus", "--reading", "either", "--edit", "bus.4.pd=70"]
    _, records = json_lines("trace", *posed)
    *solves, _ = (record["alpha_primal"] for record in records if record["iteration"] == 2)
    for name, read in (("it.mat", loadmat), ("it.NPZ", np.load)):
        assert main(["export", *posed, "--iteration", "2", "-o", str(tmp_path / name)]) == 0
        with (tmp_path / name).open("rb") as file:
            assert read(file)["alpha_primal"].ravel().tolist() == solves


def test_the_options_in_a_refusal_open_a_folder_of_tables(tmp_path, capsys):
    (tmp_path / "buses.csv").write_text("Bus,Type,Appetite,Qd (MVAr)\n1,3,0,0\n2,1,40000,10\n")
    (tmp_path / "lines.csv").write_text("From,To,R (pu),X (pu)\n1,2,0.01,0.1\n")
    assert main(["info", str(tmp_path)]) == 2
    assert '--column "Appetite=' in capsys.readouterr().err
    named = [str(tmp_path), "--column", "Appetite=Pd (kW)"]
    assert main(["info", *named]) == 0
    assert "40.00 MW of load" in capsys.readouterr().out
    assert main(["solve", *named, "--problem", "losses"]) == 0
    assert load_case(tmp_path, columns={"Appetite": "Pd (kW)"}).bus[1, 2] == 40


def test_a_busy_port_gets_a_helpful_line(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port)]) == 2
    assert f"Port {port} is busy" in capsys.readouterr().err


def test_a_missing_browser_gets_a_helpful_line(capsys, monkeypatch):
    monkeypatch.setattr(launch.webbrowser, "open", lambda address: False)
    with socket.create_server(("127.0.0.1", 0)) as listening:
        launch._announce(*listening.getsockname(), open_browser=True)
    assert "No browser could be started. Open http://127.0.0.1:" in capsys.readouterr().out


def test_the_server_starts_without_the_solver():
    """It loads later, while the browser is busy with Streamlit."""
    program = "import sys, app, mcc_lab.cli.main; sys.exit('scipy' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", program], cwd=SITE) == 0
