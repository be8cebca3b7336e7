import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from mcc_lab.cli.main import main


@pytest.fixture(scope="session")
def inputs():
    return Path(__file__).parent / "data" / "inputs"


@pytest.fixture
def variant(inputs, tmp_path):
    """The path of clean.m with some statements after it."""

    def write(statements, name="variant.m"):
        path = tmp_path / name
        path.write_text((inputs / "clean.m").read_text("utf-8") + statements, "utf-8")
        return path

    return write


@pytest.fixture
def json_lines(capsys):
    """Runs `mcc-lab`, and gives its exit status and its lines. NaN is not JSON."""

    def run(*arguments):
        status = main([str(each) for each in arguments])
        lines = capsys.readouterr().out.splitlines()
        return status, [json.loads(line, parse_constant=pytest.fail) for line in lines]

    return run


@pytest.fixture
def awaited():
    """Runs a coroutine in a thread, since Playwright may still hold this one's event loop."""
    with ThreadPoolExecutor(1) as thread:
        yield lambda coroutine: thread.submit(asyncio.run, coroutine).result()
