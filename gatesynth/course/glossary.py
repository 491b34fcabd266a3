"""The course's terms. Each definition is Markdown, and can be read without the lessons."""

GLOSSARY = {
    "blend": "In the max-plus method, the number of controls that one step may run at once. The "
    "paper's is 1.",
    "Bloch sphere": "The sphere on which each state of one qubit is a point. The point's "
    "coordinates x, y and z are the mean values of the Pauli matrices X, Y and Z.",
    "bracket": "The matrix [A, B] = AB − BA, also called the commutator. It is zero if the order "
    "of A and B does not matter.",
    "circuit": "A list of gates that are applied one after another.",
    "Clifford gates": "On one qubit, the 24 gates that only exchange or reverse the axes of the "
    "Bloch sphere. Most error-correcting codes can apply them cheaply.",
    "CNOT": "The two-qubit gate that exchanges |0⟩ and |1⟩ on the second qubit if the first is in "
    "|1⟩, and does nothing if the first is in |0⟩.",
    "complexity": "The true minimum of the cost: the least cost of any pulse that makes a gate "
    "exactly. Its symbol is C₀. A pulse gives an upper bound on it, and a proof a lower bound.",
    "control": "A term of the Hamiltonian whose strength we can choose at each moment.",
    "cost": r"The length of a pulse. With the controls X and Z it is $\int\sqrt{v_x^2+v_z^2}\,dt$. "
    "The strength of a control with a higher price is multiplied by that price.",
    "coupling": "A term of the Hamiltonian that acts on two qubits together, such as XX. Only a "
    "coupling can entangle them.",
    "curvature": "A number K that says how neighbouring geodesics spread. They bend together if "
    "K > 0, as on a globe, and apart if K < 0, as on a saddle.",
    "depth": "The number of controls in the shortest nested bracket that gives a direction. A "
    "control has depth 1, and [A, B] has depth 2.",
    "drift": "The part of a device's Hamiltonian that is always on.",
    "drives": "The controls of a device, such as microwave or laser fields. Their strength has an "
    "upper limit.",
    "entangled": "Two qubits are entangled if their state cannot be written as one state of the "
    "first qubit times one state of the second.",
    "Frobenius norm": "The size ‖M‖ of a matrix: square the size of each entry, add, and take the "
    "square root. The distance between two gates W and U is ‖W − U‖.",
    "gate": "What a pulse does to all states: a unitary matrix U, which takes |ψ⟩ to U|ψ⟩.",
    "geodesic": "A path that is the shortest one between any two nearby points on it, like a great "
    "circle on a globe. The cheapest pulse is always a geodesic, but a long geodesic need not be "
    "the cheapest pulse.",
    "global phase": r"A factor $e^{i\varphi}$ that multiplies a whole state or gate. No "
    "measurement can detect it, so this course treats U and $e^{i\\varphi}U$ as the same gate: the "
    "phase is *ignored*. In the paper and on its maps the phase is *counted*: a pulse has to make "
    "the matrix U itself, which can cost more.",
    "Hamiltonian": "The matrix H of a system's energy. If H stays on for a time t, the state is "
    "multiplied by $e^{-iHt}$, in units where ħ = 1.",
    "identity": "The gate I that leaves every state as it is.",
    "landscape": "A map of a family of gates with two parameters, coloured by the cost of each.",
    "level set": "The curve on a landscape that joins all the gates with one given cost.",
    "lower bound": "A number that is proven to be no higher than the cost of any exact pulse.",
    "max-plus": "Arithmetic whose two operations are taking a maximum (or a minimum) and adding. "
    "A max-plus method stores a function as the minimum of many simple functions.",
    "mesh": "A regular grid of points, at each of which a computer stores a value.",
    "penalty": "In the max-plus method, the amount that is added to a sequence's cost because it "
    "misses the target: the square of the distance, divided by ε.",
    "price": "The cost of running one control at strength 1 for a time 1. The one-qubit controls "
    "have the price 1, and the coupling has the price 1/r.",
    "pulse": "The strengths of all the controls, as functions of time.",
    "relaxed cost": "The cost of the best sequence of fixed-length steps, including its penalty "
    "for missing the target. Its symbol is V. It can be higher or lower than C₀.",
    "ridge": "A line on a landscape along which two different pulses are equally cheap.",
    "speed limit": "A time that no pulse on a given device can beat, for a given gate.",
    "SWAP": "The two-qubit gate that exchanges the states of the two qubits.",
    "T gate": r"The gate $e^{-i\pi Z/8}$, which rotates the Bloch sphere by 45° about z. With the "
    "Clifford gates, it can approximate every one-qubit gate.",
    "T-count": "The least number of T gates in a circuit of T and Clifford gates that comes within "
    "the tolerance of a target.",
    "tolerance": "The largest error δ that we accept. The error is the distance ‖W − U‖ between "
    "the gate made and the target: square the size of each entry of W − U, add, and take the root.",
    "turn": r"A turn of θ about y is the gate $e^{-i\theta Y}$, and likewise for other directions. "
    "It rotates the Bloch sphere by the angle 2θ.",
    "Weyl chamber": "The tetrahedron π/4 ≥ c₁ ≥ c₂ ≥ |c₃|. Each two-qubit gate has a point in it, "
    "and gates that differ only by one-qubit gates have the same point.",
}
