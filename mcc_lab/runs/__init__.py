"""From the solver's states to what a picture needs, computed once and shared."""
