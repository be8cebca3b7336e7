"""Sentences and formulas, made from a run's own numbers. All of it is HTML."""
