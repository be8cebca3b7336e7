"""Firefox, where one is installed. Playwright needs a build of its own, so this speaks WebDriver
BiDi, which every Firefox has."""

import json
import re
import shutil
import subprocess

import pytest
from websockets.sync.client import connect

FIREFOX = shutil.which("firefox") or shutil.which("firefox-esr")
RIGHT_ARROW = "\ue014"
UNTIL = """new Promise(done => {{
  const look = () => ({condition}) ? done(true) : setTimeout(look, 100);
  look();
  setTimeout(done, 60000, false);
}})"""
DRAWN = """[...document.querySelectorAll('[data-panel="products"] :is(svg, canvas)')]
  .some(node => node.clientWidth > 200)"""

pytestmark = pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed")


@pytest.fixture
def firefox(tmp_path):
    """Sends one command and gives its result. Any error in a page fails the test."""
    # Without names, Firefox reaches none of its maker's services.
    (tmp_path / "user.js").write_text('user_pref("network.dns.disabled", true);')
    command = [FIREFOX, "--headless", "--profile", tmp_path, "--remote-debugging-port=0"]
    errors = []
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            [address] = next(filter(None, (re.findall(r"ws://\S+", at) for at in process.stderr)))
            with connect(f"{address}/session", proxy=None) as socket:

                def send(method, **params):
                    socket.send(json.dumps({"id": 1, "method": method, "params": params}))
                    while (reply := json.loads(socket.recv(90)))["type"] == "event":
                        if reply["params"]["level"] == "error":
                            errors.append(reply["params"]["text"])
                    assert reply["type"] == "success", reply
                    return reply["result"]

                send("session.new", capabilities={})
                send("session.subscribe", events=["log.entryAdded"])
                yield send
        finally:
            process.terminate()
    assert errors == []


def test_firefox_draws_and_steps(server, firefox):
    tab = firefox("browsingContext.create", type="tab")

    def soon(condition):
        script = UNTIL.format(condition=condition)
        answer = firefox("script.evaluate", expression=script, target=tab, awaitPromise=True)
        return answer["result"]["value"]

    address = f"{server.url}/?case=five_bus&frame=2-predictor"
    firefox("browsingContext.navigate", url=address, wait="complete", **tab)
    assert soon("document.querySelector('.mcc-player[data-frame=\"2-predictor\"]')")
    assert soon(DRAWN)
    press = [{"type": kind, "value": RIGHT_ARROW} for kind in ("keyDown", "keyUp")]
    firefox("input.performActions", actions=[{"type": "key", "id": "k", "actions": press}], **tab)
    assert soon("document.querySelector('.mcc-player[data-frame=\"2-trial1\"]')")
