"""Float arithmetics for the formulas. Floats propose; they never decide."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from proofs.arithmetic import Arithmetic

Floats: TypeAlias = NDArray[np.float64]

ARRAYS = Arithmetic(np.exp, np.log, np.sqrt, np.abs, np.minimum, np.maximum)
SCALARS = Arithmetic(math.exp, math.log, math.sqrt, abs, min, max)
