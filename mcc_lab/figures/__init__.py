"""One file a plot. Figures are plain Plotly dictionaries, built once and patched by frame."""
