"""The example notebook, executed and then opened in a real JupyterLab."""

import re
import secrets

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

from benchmarks import harness

EXAMPLE = harness.ROOT / "examples" / "prices_and_correctors.ipynb"
HINT = "this notebook is not trusted"


@pytest.fixture(scope="module")
def executed():
    notebook = nbformat.read(EXAMPLE, as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": harness.ROOT}}).execute()
    return notebook


@pytest.fixture(scope="module")
def address(executed, tmp_path_factory):
    """Of a notebook with the example's player, as a student gets it from someone else."""
    folder, token = tmp_path_factory.mktemp("notebooks"), secrets.token_hex()
    player = nbformat.v4.new_code_cell(
        "from mcc_lab import load_case, show, solve\nshow(solve(load_case('nordic32')))",
        outputs=executed.cells[-1].outputs,
    )
    notebook = nbformat.v4.new_notebook(cells=[player], metadata=executed.metadata)
    nbformat.write(notebook, folder / "shared.ipynb")
    with harness.jupyter_server(folder, token) as server:
        yield f"{server.url}/doc/tree/shared.ipynb?token={token}"


def test_the_example_plots_prices_and_runs_its_rule(executed):
    outputs = [output for cell in executed.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "Own rule: converged" in printed
    assert ": 100.0%" in printed
    price, change = re.search(r"Price: (\S+)\. True change: (\S+)\.", printed).groups()
    assert float(change) == pytest.approx(float(price), rel=0.02)
    assert any("application/vnd.plotly.v1+json" in output.get("data", {}) for output in outputs)


def test_the_player_in_jupyterlab(address, browser):
    with browser.new_context(viewport={"width": 1366, "height": 680}) as laptop:
        page = laptop.new_page()
        page.goto(address)
        frame, hint = page.locator("iframe.mcc-lab"), page.get_by_text(HINT)
        expect(hint).to_be_visible()
        expect(frame).to_be_hidden()

        def command(name, **arguments):
            page.evaluate(
                "([name, a]) => void jupyterapp.commands.execute(name, a)", [name, arguments]
            )

        expect(page.get_by_text("| Idle")).to_be_visible()
        command("notebook:run-all-cells")
        player = frame.content_frame.locator(".mcc-player[data-frame]")
        expect(player).to_be_visible()
        expect(hint).to_be_hidden()

        frame.evaluate("node => node.scrollIntoView()")
        expect(player.locator("h1")).to_be_in_viewport(ratio=0.99)
        expect(player.get_by_label("One stage on")).to_be_in_viewport(ratio=0.99)
        before = player.get_attribute("data-frame")
        player.get_by_label("One stage on").click()
        expect(player).not_to_have_attribute("data-frame", before)

        expect(player).to_have_css("color-scheme", "light")
        command("apputils:change-theme", theme="JupyterLab Dark")
        expect(player).to_have_css("color-scheme", "dark")
