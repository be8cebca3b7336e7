"""The `mcc-lab` command."""
