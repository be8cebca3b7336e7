"""The mathematics of MCC Lab: interior point methods, networks and optimal power flow."""
