"""`python -m mcc_lab` is the `mcc-lab` command."""

import sys

from mcc_lab.cli.main import main

sys.exit(main())
