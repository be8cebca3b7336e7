"""The iteration log as a table."""

from mcc_lab.exports.tables import Table, from_rows
from mcc_lab.runs.recording import Recording


def iteration_log(*recordings: Recording) -> Table:
    return from_rows(
        [
            {
                "method": recording.settings.method,
                "iteration": each.frame.iteration,
                "objective": recording.subject.objective(each.measures.objective),
                "gap": each.measures.gap,
                "mu": each.frame.barrier.mu,
                "primal_infeasibility": each.measures.primal_infeasibility,
                "dual_infeasibility": each.measures.dual_infeasibility,
                "alpha_primal": each.frame.reach.primal,
                "alpha_dual": each.frame.reach.dual,
                "share_in_band": each.frame.share_inside,
                "linear_solves": work.solves,
                "seconds": work.seconds,
            }
            for recording in recordings
            for each, work in zip(recording.snapshots, recording.outcome.spent, strict=True)
        ]
    )
