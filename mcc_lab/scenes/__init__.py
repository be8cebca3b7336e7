"""One file a screen: which panels it has, where they sit, and its timeline."""
