"""The solution's tables, one to a tab."""

from collections.abc import Hashable
from functools import partial

import numpy as np
import streamlit as st

from mcc_lab.app.sidebar import download
from mcc_lab.exports.solution_tables import solution_tables
from mcc_lab.exports.tables import Table, to_csv
from mcc_lab.runs.cache import SharedCache
from mcc_lab.runs.recording import Recording

CELL_BYTES = 32


def _size(tables: dict[str, Table]) -> int:
    return CELL_BYTES * sum(len(column) for table in tables.values() for column in table.values())


_tables = SharedCache[dict[str, Table]](20 * 2**20, _size)


def solution_tabs(key: Hashable, recording: Recording) -> None:
    """`key` must hold all that the run depends on: other visitors share the tables."""
    tables = _tables.get(key, lambda: solution_tables(recording), lambda: None)
    for tab, (title, table) in zip(st.tabs([*tables]), tables.items(), strict=True):
        with tab:
            if len(next(iter(table.values()))):
                _show(title, table)
            else:
                st.caption(f"This solution has no {title.lower()}.")


def _show(title: str, table: Table) -> None:
    powers = st.column_config.NumberColumn(format="%.2f")
    columns = {name: powers for name in table if "(MW" in name or "(MVA" in name}
    columns["Loading (%)"] = st.column_config.ProgressColumn(format="%.1f", max_value=100)
    shown = dict(table)
    if "Value" in table:  # An interior point leaves 6e-11 at a limit of zero.
        shown["Value"] = (np.round(np.array(table["Value"], dtype=float), 7) + 0.0).tolist()
    st.dataframe(shown, hide_index=True, placeholder="–", column_config=columns)
    download(f"{title} (CSV)", f"{title.lower().replace(' ', '-')}.csv", partial(to_csv, table))
