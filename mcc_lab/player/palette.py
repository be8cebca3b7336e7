"""Colours as (light, dark), after Okabe and Ito's set for colour-blind viewers.

A figure names a colour as "@name" and the style sheet as var(--name); the player fills them in.
"""

# One colour has one meaning. Those that may be text keep WCAG AA contrast on paper and on card.
PALETTE = {
    "paper": ("#ffffff", "#0e1117"),
    "card": ("#f3f5f8", "#1b202b"),
    "ink": ("#1a1f2b", "#f1f3f7"),
    "muted": ("#566070", "#aab3c2"),
    "rule": ("#dde2ea", "#303847"),
    "wire": ("#a3acba", "#5d687b"),
    "ghost": ("#b9c0cb", "#596375"),  # What was there before.
    "accent": ("#0067a5", "#56b4e9"),  # What can be clicked, and what is selected.
    "chosen": ("#e6f1f9", "#16283a"),
    "band": ("rgba(20,150,70,0.15)", "rgba(60,200,110,0.17)"),
    "good": ("#14753a", "#58d68a"),  # The band, the central path, and what is kept.
    "bad": ("#c62a12", "#ff7d66"),  # A limit that is hit, and what is rejected or fails.
    "danger": ("rgba(214,50,20,0.10)", "rgba(255,125,102,0.15)"),
    "inside": ("#5c6d80", "#93a5ba"),
    "outlier": ("#b81a7c", "#f78ad0"),
    "pd": ("#6f42c1", "#b9a0ff"),
    "pc": ("#965f00", "#f0b429"),
    "mcc": ("#0069a8", "#56b4e9"),
    "hybrid": ("#00727a", "#3fd8d8"),
    "region": ("rgba(100,115,135,0.09)", "rgba(150,170,195,0.10)"),
    "cool": ("#f1f3f6", "#171c26"),  # The ends of a neutral scale.
    "warm": ("#98a3b3", "#566278"),
}
