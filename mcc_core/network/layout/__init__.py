"""Where to draw each bus."""

from mcc_core.network.layout.positions import bus_positions

__all__ = ["bus_positions"]
