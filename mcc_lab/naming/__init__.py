"""The names of settings, methods, problems and folders, which every layer shares."""
