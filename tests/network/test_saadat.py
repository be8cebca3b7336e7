import numpy as np
import pytest

from mcc_core.errors import InputError
from mcc_core.network.formats.m_file import read_m_file
from mcc_core.network.loading import read_case
from mcc_lab import Settings, solve
from tests.network.samples import TYPED, assert_same, mat_bytes

TEXT = (TYPED / "layout_busdata.m").read_text()


def saadat_with(statements):
    return read_case(f"{TEXT}{statements}\n".encode(), "six.m")


def test_the_notice_says_what_is_assumed():
    assert "0.9 to 1.1" in saadat_with("").notices[0] and "no ratings" in saadat_with("").notices[0]


def test_the_optimum_meets_the_textbooks_equations():
    """Charging outside the tap, a constant injection, and generation at a load bus."""
    changes = "linedata(6, 5:6) = [0.2 0.9]; busdata(3, 7:8) = [30 5];"
    data = read_m_file(TEXT + changes)
    admittance = np.zeros((6, 6), complex)
    for start, end, r, x, half_b, tap in data["linedata"]:
        ends, y = [int(start) - 1, int(end) - 1], 1 / (r + 1j * x)
        admittance[np.ix_(ends, ends)] += [
            [y / tap**2 + 1j * half_b, -y / tap],
            [-y / tap, y + 1j * half_b],
        ]
    network = saadat_with(changes)
    ours = np.diag(network.bus[:, 4] + 1j * network.bus[:, 5]) / 100
    for start, end, r, x, b, tap in network.branch[:, [0, 1, 2, 3, 4, 8]]:
        ends, y, tap = [int(start) - 1, int(end) - 1], 1 / (r + 1j * x), tap or 1
        ours[np.ix_(ends, ends)] += [[(y + 0.5j * b) / tap**2, -y / tap], [-y / tap, y + 0.5j * b]]
    np.testing.assert_allclose(ours, admittance)
    assert network.bus[[2, 4], 2:4].tolist() == [[48, 21], [92, 26]]
    assert solve(network, Settings()).status == "converged"


def test_qmax_of_zero_is_no_limits():
    assert saadat_with("busdata(2, 10) = 0;").gen[1, 3:5].tolist() == [np.inf, -np.inf]


def test_costs_follow_the_bus_numbers():
    np.testing.assert_array_equal(
        saadat_with("busdata = busdata(6:-1:1, :);").gen, saadat_with("").gen
    )


def test_costs_and_limits_are_optional():
    network = read_case(TEXT.partition("cost =")[0].encode(), "six.m")
    assert network.gencost is None and (network.gen[:, 8:10] == [np.inf, 0]).all()


def test_his_programs_are_passed_over():
    calls = "while dpslack > .001\n Lfnewton\n bloss, dispatch\nend\nYbus\nPgg\n"
    calls += "Zbus = zbuildpi(linedata, gendata, yload);\nsymfault(linedata, Zbus, V)"
    assert_same(saadat_with(calls), saadat_with(""))


def test_as_a_function_or_a_workspace():
    tables = {name: read_m_file(TEXT)[name] for name in ("busdata", "linedata", "cost", "mwlimits")}
    function = f"function [busdata, linedata] = six\n{TEXT}".encode()
    for content in (function, mat_bytes(tables | {"basemva": 100})):
        assert_same(read_case(content, "six.m"), saadat_with(""))


@pytest.mark.parametrize(
    ("statements", "cause"),
    [
        ("busdata(:, 11) = [];", "10 columns without headers"),
        ("linedata(:, 6) = [];", "5 columns without headers.*B is the whole charging"),
        ("busdata(:, 2) = [1 2 3 2 3 3];", '"busdata" has 11 columns without headers'),
        ("busdata(:, 2) = [0 2 1 2 1 1];", '"busdata" has 11 columns without headers'),
        ("busdata(:, 5:8) = busdata(:, [7 8 5 6]);", "guess is Bus, Type, Vm, Va, Pg, Qg, Pd"),
        ("linedata(:, 6) = 130;", "guess is From, To, R, X, B, Rating"),
        ("busdata(3, 5) = NaN;", "row 3, column E .*NaN"),
        ("j = sqrt(-1);", "^Line 32: .*delete them"),
        ("my_changes", "^Line 32: .*my_changes"),
        ("busdata(1, 7) = Pgg(1);", "^Line 32: .*result of dispatch"),
        ("while dpslack > 1, lfnewton; busdata(3, 5) = 0; end", "^Line 32: A while loop"),
        ("mwlimits(3, :) = [];", '"mwlimits" has 2 rows.* 3 generators'),
    ],
)
def test_refusals(statements, cause):
    with pytest.raises(InputError, match=cause):
        saadat_with(statements)


@pytest.mark.parametrize(
    "text",
    ["function busdt = busdatas(n)\nswitch n\ncase 6\nbusdt = [1 1];\nend", "linedata = [1 2 3];"],
)
def test_other_scripts_with_these_names_lead_to_the_template(text):
    with pytest.raises(InputError, match=r"(?s)template"):
        read_case(text.encode(), "other.m")
