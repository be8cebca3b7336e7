"""Questions that do not arrive whole."""

from starlette.requests import Request

from mcc_lab.app.asking import answered


def test_a_browser_that_leaves_in_mid_question_raises_nothing(awaited):
    async def leave():
        return {"type": "http.disconnect"}

    scope = {
        "type": "http",
        "path_params": {"question": "edit"},
        "headers": [(b"content-length", b"100")],
    }
    assert awaited(answered(Request(scope, leave))).status_code == 422
