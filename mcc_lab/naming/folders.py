"""Where app.py and its pages are: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
SITE = PACKAGE / "site" if (PACKAGE / "site").is_dir() else PACKAGE.parent
NAVIGATION_SCRIPT = PACKAGE / "app" / "navigation.py"
# The environment variable that names a folder of a lecturer's own lessons.
LESSONS_VARIABLE = "MCC_LAB_LESSONS"
