"""Every limit on input. They hold for arguments, flags, links and files alike."""

MAX_QUBITS = 4
MAX_GEODESIC_QUBITS = 3
# Every Pauli string on three qubits. Words and moves number the controls in a signed byte.
MAX_CONTROLS = 63
# More controls than this, and their weights, are written in short where they can be.
MOST_SPELT_OUT = 40
MAX_STEPS = 200
MAX_BLEND = 100
# Of blended steps, with both signs. Words number them in two signed bytes.
MAX_DIRECTIONS = 65_534
MAX_CAP = 200_000
MAX_RESOLUTION = 401
MAX_EFFORT = 100
MAX_SEED = 2**32 - 1
MAX_SWEEP = 1_000
MAX_SAMPLES = 20_000
MAX_INPUT_BYTES = 1_000_000
MAX_NESTING = 50

# A one-qubit gate set: its gates, a gate's price, and the largest group that is seen to be finite.
MAX_GATES_IN_A_SET = 40
MAX_PRICE = 100
MAX_GROUP_ORDER = 500
# The budget of a count, past which it answers "more than N": the products formed, the gates held,
# the letters of all its answers, and N itself as a multiple of the least price above 0.
MAX_COUNT_WORK = 20_000_000
MAX_COUNT_GATES = 3_000_000
MAX_COUNT_LETTERS = 50_000_000
MAX_PRICED_GATES = 500

# Ratios, weights, τ, ε, the extent, and coefficients that are not a device's. Outside this range,
# rounding errors are larger than the results.
SMALLEST_SCALE = 1e-6
LARGEST_SCALE = 1e6
# A device's coefficients and limits may be in any unit. Their products stay far from overflow.
SMALLEST_RATE = 1e-30
LARGEST_RATE = 1e30

# A request that is estimated to need more than this is refused before it starts.
MEMORY_BUDGET_BYTES = 2 * 2**30
# The unpacked size of a saved result or a cache entry.
MAX_RESULT_BYTES = 512 * 2**20
