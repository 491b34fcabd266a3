// What Python sends: live/scene.py and methods/sliders.py build these.
// All text in them is shown as text.

/**
 * @typedef {[number, number]} Pair
 *
 * @typedef {object} Sheet What was found at one anchor. methods/sheets.py explains the arrays.
 * @property {number} q
 * @property {Float64Array} x
 * @property {Float64Array} y
 * @property {Record<string, Float32Array>} grids Row after row, so point [j, i] is at j·|x| + i.
 * @property {Int8Array} steps
 * @property {Int32Array} offsets
 * @property {Float64Array} scales
 * @property {Int32Array} source
 * @property {Int8Array} move
 * @property {Int8Array} moves
 * @property {Float32Array} [shares] On a device, where q is the drive's strength.
 *
 * @typedef {object} Candidate A pulse for one gate, with the terms of its price.
 * @property {number} fixed
 * @property {number} coupled
 * @property {number} penalty
 * @property {number[][]} angles Amplitude × duration, for each segment and control.
 * @property {number[] | null} [durations] On a device. Elsewhere the amplitudes have unit norm.
 * @property {number} strength The least q at which it is known to keep to a device's limits.
 *
 * @typedef {[number, number, number | undefined]} Bound q, a lower bound there, and its argument.
 *
 * @typedef {object} Pin What is known of the pinned point itself.
 * @property {Pair} point
 * @property {Candidate[]} candidates
 * @property {Candidate[]} ignoringPhase Pulses that make the gate only up to a global phase.
 * @property {Bound[]} bounds
 * @property {boolean} impossible
 * @property {string} status Why its cost may still change.
 * @property {string} checks How it was solved and checked.
 *
 * @typedef {object} Gate A pin's keys at one q, with `best`, the cheapest candidate, its `proof`,
 *   and the `values` of some layers. `ignoringPhase` is only the cheapest of those.
 *
 * @typedef {{verdict: string, steps?: string, remark?: string, how?: string}} Description
 * @typedef {{unpin: Function, open?: Function, phase?: Function, glossary?: string}} CardActions
 *
 * @typedef {object} StairSheet The same for a slider that is a limit: methods/stairs.py. It has
 *   `x`, `y`, `searched`, `heights`, `needs`, `costs`, `words`, `lengths` and `letters`.
 *
 * @typedef {object} Moment One column of a circuit.
 * @property {string[][]} labels A name, and perhaps angles, for each qubit or for all together.
 * @property {number} price
 *
 * @typedef {object} Step A circuit that comes nearer to its gate than all cheaper ones.
 * @property {number} needs
 * @property {number} cost
 * @property {Moment[]} moments
 *
 * @typedef {object} StairPin
 * @property {Pair} point
 * @property {Step[]} steps
 * @property {number | null} searched No cost up to this was left out; null if none at all was.
 * @property {string} status
 *
 * @typedef {object} Layer
 * @property {string} title
 * @property {string} symbol
 * @property {string} about
 * @property {number | null} top
 * @property {boolean} whole
 * @property {boolean} spiky
 *
 * @typedef {object} Axis
 * @property {Pair} range
 * @property {string} title In Plotly's markup, made of Pauli letters and numbers.
 * @property {object} ticks
 *
 * @typedef {object} Control
 * @property {string} name
 * @property {boolean} coupling
 * @property {number[]} real
 * @property {number[]} imag
 * @property {{low: number, high: number, rest: number}} [limit] On a device, at strength 1.
 *
 * @typedef {object} System
 * @property {number} qubits
 * @property {Control[]} controls
 * @property {{real: number[], imag: number[]} | null} drift
 * @property {boolean} hasFreeGates
 * @property {number} negligible A smaller cost is rounding.
 *
 * @typedef {object} Panel
 * @property {string} title
 * @property {number} q The slider's value: 1/r, or else the limit or the strength itself.
 * @property {{name: string, label: string, help: string, left: number, right: number,
 *   isLimit: boolean, stops: number[] | null}} slider With the values of q at its ends. That of a
 *   device's strength has stops, at equal factors.
 * @property {boolean} jumps Whether the cost jumps, so that nothing may be smoothed.
 * @property {string[]} arguments What proves a bound, by its index.
 * @property {Moment[]} alphabet What the letters of its sheets stand for, if it has circuits.
 * @property {boolean} pricedByR
 * @property {"exact" | "free"} phase
 * @property {"exact" | "free" | null} otherPhase To which its card can switch.
 * @property {number} problem The same for panels whose lower bounds hold for one another.
 * @property {string[]} sheets Their names. With none, the last picture stays.
 * @property {Pair[]} ready The ranges of q in which a frame is as good as a solve.
 * @property {string} status
 * @property {number} power
 * @property {boolean} spelled Whether its pulses are words.
 * @property {Record<string, Layer>} layers
 * @property {[Axis, Axis]} axes
 * @property {{a: number, b: number, label: string, meaning: string, symbol: string}[]} marks
 * @property {System} system
 * @property {Pin | StairPin | null} pin
 *
 * @typedef {object} Scene
 * @property {Panel[]} panels
 * @property {string} layer
 * @property {"top" | "surface" | "both"} view
 * @property {boolean} marks
 * @property {Pair | null} point
 * @property {boolean} zoomed
 * @property {boolean} oneRatio Whether the panels share one slider.
 * @property {boolean} hosted Whether a server listens, which can solve a window.
 * @property {boolean} canOpen Whether it passes a gate to Synthesize.
 * @property {string} glossary Its address, if the page has one.
 *
 * @typedef {object} Edit What the visitor changed.
 * @property {number[]} [q] For each panel.
 * @property {string} [layer]
 * @property {string} [view]
 * @property {boolean} [marks]
 * @property {string} [phase]
 * @property {Pair | null} [point]
 * @property {[Pair, Pair] | null} [window]
 * @property {Pair} [open] The point whose gate Synthesize should take.
 */
