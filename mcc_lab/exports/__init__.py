"""What leaves the app as a file: tables, solved cases and handouts."""
