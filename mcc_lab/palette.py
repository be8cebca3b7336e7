"""Colours as (light, dark), after Okabe and Ito's set for colour-blind viewers.

A figure names a colour as "@name" and the style sheet as var(--name); the player fills them in.
"""

from mcc_core.opf.kinds import Kind

PALETTE = {
    "paper": ("#ffffff", "#0e1117"),
    "card": ("#f3f5f8", "#1b202b"),
    "ink": ("#1a1f2b", "#f1f3f7"),
    "muted": ("#566070", "#aab3c2"),
    "rule": ("#dde2ea", "#303847"),
    "wire": ("#a3acba", "#5d687b"),
    "accent": ("#0067a5", "#56b4e9"),
    "band": ("rgba(0,158,115,0.15)", "rgba(0,190,140,0.20)"),
    "good": ("#00795a", "#3fd0a4"),
    "bad": ("#c23b00", "#ff8552"),
    "danger": ("rgba(213,94,0,0.11)", "rgba(255,133,82,0.15)"),
    "inside": ("#66788c", "#93a5ba"),
    "above": ("#b87700", "#f0b429"),
    "below": ("#a8448a", "#e590c6"),
    "pd": ("#a8448a", "#e590c6"),
    "pc": ("#c77c00", "#f0b429"),
    "mcc": ("#0072b2", "#56b4e9"),
    "hybrid": ("#008a65", "#3fd0a4"),
    "blue": ("#0072b2", "#56b4e9"),
    "orange": ("#d99100", "#f0b429"),
    "sky": ("#3aa6e0", "#c2e7ff"),
    "olive": ("#7d7400", "#f0e442"),
    "region": ("rgba(0,114,178,0.07)", "rgba(86,180,233,0.10)"),
    "cool": ("#e6f1f9", "#16283a"),
    "warm": ("#5aa7d6", "#2f7fb8"),
}

KIND_COLOURS = {
    Kind.PG: "@good",
    Kind.QG: "@orange",
    Kind.CURRENT: "@bad",
    Kind.POWER: "@bad",
    Kind.VOLTAGE: "@blue",
    Kind.RATIO: "@olive",
    Kind.SHUNT: "@below",
    Kind.SHED: "@sky",
    Kind.ANGLE: "@ink",
    Kind.SEGMENT: "@muted",
}
# Kinds that can meet at a bus, or on a branch, differ in shape as well as in colour.
HOLLOW_KINDS = {Kind.QG, Kind.SHUNT, Kind.RATIO, Kind.SHED, Kind.SEGMENT}
SLIM_KINDS = {Kind.PG, Kind.SHUNT, Kind.ANGLE}
METHOD_SYMBOLS = {"pd": "diamond", "pc": "square", "mcc": "circle", "hybrid": "star"}
SYMBOL_GLYPHS = {"diamond": "◆", "square": "■", "circle": "●", "star": "★"}
