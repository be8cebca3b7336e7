"""The player that steps in the browser, and the document that it plays."""
