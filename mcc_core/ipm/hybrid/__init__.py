"""Our extension: PC and MCC in one method, with safeguards. None of this is in the paper."""
