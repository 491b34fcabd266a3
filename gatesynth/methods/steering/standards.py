"""The tolerances that every search for an exact pulse shares."""

# A pulse's replay must end this near its target, and the kernels land it ten times nearer.
MAX_ERROR = 1e-8
LANDED = 1e-9
# A search has settled once so many independent starts agree.
AGREED = 3
# A simpler pulse is preferred unless another beats it by more than this fraction.
ROUNDING = 1e-9
