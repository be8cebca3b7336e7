"""One file for each question that the player can ask without a rerun."""
