"""A network's data, its checks, and the case file readers and writer."""
