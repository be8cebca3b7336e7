from itertools import combinations

import pytest

from mcc_lab.player.palette import PALETTE

TEXT = ["ink", "muted", "accent", "good", "bad", "inside", "outlier", "pd", "pc", "mcc", "hybrid"]


def luminance(colour):
    channels = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    linear = [
        each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in channels
    ]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("theme", [0, 1], ids=["light", "dark"])
@pytest.mark.parametrize("ground", ["paper", "card"])
@pytest.mark.parametrize("name", TEXT)
def test_text_meets_wcag_aa(name, ground, theme):
    darker, lighter = sorted(luminance(PALETTE[each][theme]) for each in (name, ground))
    assert (lighter + 0.05) / (darker + 0.05) >= 4.5


def test_no_method_shares_a_colour_with_a_products_side():
    for one, other in combinations(TEXT[3:], 2):
        assert not set(PALETTE[one]) & set(PALETTE[other])
