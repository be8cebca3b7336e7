"""The views of the Tune page."""
