"""Methods and problems as they are called on screen."""

METHOD_LABELS = {"pd": "PD", "pc": "PC", "mcc": "MCC", "hybrid": "Hybrid"}
METHODS_IN_FULL = {
    "pd": "primal-dual",
    "pc": "predictor-corrector",
    "mcc": "multiple centrality corrections",
    "hybrid": "PC and MCC together",
}
PROBLEM_LABELS = {
    "cost": "Generation cost",
    "losses": "Losses",
    "loadability": "Loadability",
    "shedding": "Load shedding",
}
OBJECTIVE_LABELS = {"cost": "cost", "losses": "losses", "loadability": "margin", "shedding": "shed"}
