"""A corrector rule of your own, beside MCC. Run it, then open own_corrector.html."""

import numpy as np
from numpy.typing import NDArray

from mcc_lab import Settings, Study, load_case, show, solve


def lift_to_mu(products: NDArray[np.floating], mu: float) -> NDArray[np.floating]:
    """MCC pulls a small product just to the band's edge. This rule lifts it all the way to μ."""
    targets = np.minimum(products, 10 * mu)
    targets[products < 0.1 * mu] = mu
    return targets


network, study = load_case("ieee118"), Study(problem="losses")
mcc = solve(network, Settings(reading="either"), study)
own = solve(network, Settings(reading="either", target_rule=lift_to_mu), study)

print("MCC:     ", mcc.iterations, "iterations,", f"{mcc.objective:.3f} MW")
print("Own rule:", own.iterations, "iterations,", f"{own.objective:.3f} MW")
show(mcc, own).save("own_corrector.html")
