"""What every command tells its caller: exit statuses, and lines of text."""

import sys

NOT_CONVERGED, BAD_INPUT = 1, 2


def complain(message: str) -> None:
    print(f"mcc-lab: {printable(message)}", file=sys.stderr)


def printable(text: str) -> str:
    """A file's text must not reach the terminal as control codes."""
    return "".join(letter if letter.isprintable() or letter == "\n" else "?" for letter in text)
