"""A network: its data, the file formats it comes in, its checks and its diagram."""
