"""The player's unit tests, which lie beside its modules as *.test.js."""

import os
import subprocess
import sys
from pathlib import Path

WEB = Path(__file__).parent.parent / "mcc_lab" / "player" / "web"


def test_the_players_unit_tests_pass():
    done = subprocess.run(
        [sys.executable, "-m", "deno", "test", "--no-remote", "--no-npm", "--no-check"],
        cwd=WEB,
        env=os.environ | {"DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
