"""From the fields of a case to a checked network, with notices."""
