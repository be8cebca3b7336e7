"""When a run ends: the statuses, and our own tests beyond those of the paper."""
