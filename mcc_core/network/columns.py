"""Zero-based columns of MATPOWER's tables, under MATPOWER's names."""

from enum import IntEnum

BusType = IntEnum("BusType", "PQ PV REF NONE")
CostModel = IntEnum("CostModel", "PW_LINEAR POLYNOMIAL")
Bus = IntEnum(
    "Bus",
    "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
    start=0,
)
Gen = IntEnum(
    "Gen",
    "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX "
    "RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF MU_PMAX MU_PMIN MU_QMAX MU_QMIN",
    start=0,
)
Branch = IntEnum(
    "Branch",
    "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX "
    "PF QF PT QT MU_SF MU_ST MU_ANGMIN MU_ANGMAX",
    start=0,
)
Cost = IntEnum("Cost", "MODEL STARTUP SHUTDOWN NCOST COST", start=0)
