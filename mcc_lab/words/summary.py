"""What was read from a case file."""

from html import escape

from mcc_core.network.columns import Bus
from mcc_core.network.network import Network
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import amount, counted, method_label, quantity


def network_summary(network: Network) -> str:
    topology = network.topology
    parts = [
        f"{len(table):,} {noun}"
        + f" ({len(table) - len(live):,} out of service)" * (len(live) < len(table))
        for noun, table, live in (
            ("buses", network.bus, topology.buses),
            ("generators", network.gen, topology.generators),
            ("branches", network.branch, topology.branches),
        )
    ]
    load = amount(float(network.bus[:, Bus.PD].sum()))
    islands = counted(int(topology.island.max()) + 1, "island")
    return (
        f"<h1>{escape(network.name)}</h1><p>{', '.join(parts)}; {islands}; {load} MW of load.</p>"
    )


def result_summary(recording: Recording) -> str:
    outcome, subject, method = (
        recording.outcome,
        recording.subject,
        method_label(recording.settings),
    )
    if outcome.converged:
        return (
            f"<p>{method} converged in {counted(outcome.iterations, 'iteration')}: "
            f"{quantity(subject.objective_name, outcome.objective, subject.objective_unit)}, with "
            f"{counted(sum(outcome.binding.values()), 'binding limit')}.</p>"
        )
    return (
        f"<p><b>{method} found no solution</b>, so the diagram and tables show only its last "
        f"point.</p>"
    )
