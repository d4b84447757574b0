"""Current on a moored hull in shallow water. The coefficients are typical ones."""

import numpy as np


def current_coefficients(draught: float, depth: float) -> tuple[float, float]:
    """Along the hull, on breadth × draught; and across it, on length × draught.

    Across: 2, 3, 5 and 6 at depths of 2, 1.5, 1.1 and 1 draughts, and 1.5 in deep water, the top of the usual
    1.0 to 1.5. Along: 0.2 in deep water, rising to 0.6 at 1.5 draughts. Deep is 5 draughts or more.
    """
    share = draught / depth
    along = np.interp(share, [1 / 5, 1 / 1.5], [0.2, 0.6])
    return float(along), float(np.interp(share, [1 / 5, 1 / 2, 1 / 1.5, 1 / 1.1, 1], [1.5, 2, 3, 5, 6]))
