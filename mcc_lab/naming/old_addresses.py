"""Where the addresses of released views lead, now that other views hold their content."""

from collections.abc import Mapping

from mcc_lab.naming.solver_names import FIRST_READING, LEFT, RIGHT_METHOD, SOLVER_FIELDS, TRIED

OLD_PAGES = ("path", "tune", "method")
# Tune held these the same for PC and MCC, while each side of Compare has its own.
SHARED_WITH_PC = ("beta-min", "beta-max", "steps", "mu0", "tolerance", "max-iterations")

Link = dict[str, str]


def successor(page: str, parameters: Mapping[str, str]) -> tuple[str, Link]:
    """The page and the parameters of today. An address that still holds comes back as it is."""
    link, view = dict(parameters), parameters.get("view")
    if page in OLD_PAGES and not link:
        link["reading"] = FIRST_READING
    if page == "method":
        return "lessons", {"lesson": "method"}
    if page == "path":
        return "step", _without(link, "file") | {"case": "two_generators"}
    if page == "tune":
        rule = _without(link, "measure", "family")
        return ("paper", rule) if view == "rule" else ("compare", _from_tune(link))
    if page == "compare" and view == "convergence":
        axis = {"axis": "work"} if link.get("axis") == "time" else {}
        return page, _without(link, "from", "frame", "select", "beside") | {"view": "race"} | axis
    if page == "compare" and view == "same-point":
        return "what-if", _from_same_point(link)
    if page == "compare" and view is None and link.keys() & {"frame", "beside", "select"}:
        link["view"] = "side-by-side"
    if page == "what-if" and link.get("show") == "run":
        return "compare", _from_whole_run(link)
    return page, _without(link, "from", "tried")


def _from_tune(link: Link) -> Link:
    race = _without(link, "measure", "family", "dearer", "method") | {"view": "race"}
    race |= {LEFT + name: link[name] for name in SHARED_WITH_PC if name in link}
    if link.get("method") == "hybrid":
        race[RIGHT_METHOD] = "hybrid"
    if switch := {"family": "average", "delta-epsilon": "map"}.get(link.get("view", "")):
        race[switch] = "yes"
    if "measure" in link:
        race["axis"] = link["measure"]
    return race


def _from_same_point(link: Link) -> Link:
    """What if holds a point of one run, so the side that `from` names becomes that run."""
    left = {name.removeprefix(LEFT): text for name, text in link.items() if name.startswith(LEFT)}
    own = _without(link, "view", "from", RIGHT_METHOD, *(LEFT + name for name in left))
    own["show"] = "methods"
    if link.get("from") != "left":
        return own | {"method": link.get(RIGHT_METHOD, "mcc")}
    tried = {slider: link[name] for slider, name in TRIED.items() if name in link}
    return _without(own, *SOLVER_FIELDS) | {"method": "pc"} | left | tried


def _from_whole_run(link: Link) -> Link:
    """The run that was held races against MCC with the sliders' settings."""
    held = {LEFT + name: link[name] for name in SOLVER_FIELDS if name in link}
    tried = {name: link[slider] for slider, name in TRIED.items() if slider in link}
    gone = "show", "frame", "select", "alpha", "targets", "order", "tried", "method", *TRIED
    return _without(link, *gone) | {f"{LEFT}method": "mcc"} | held | tried | {"view": "race"}


def _without(link: Link, *names: str) -> Link:
    return {name: text for name, text in link.items() if name not in names}
