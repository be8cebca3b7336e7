"""The four optimal power flow problems on a network."""
