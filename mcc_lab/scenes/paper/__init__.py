"""The views of the Paper page."""
