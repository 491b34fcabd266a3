// What Python sends: live/scene.py builds these. All text in them is shown as text.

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
 *
 * @typedef {object} Candidate A pulse for one gate, with the terms of its price.
 * @property {number} fixed
 * @property {number} coupled
 * @property {number} penalty
 * @property {number[][]} angles Amplitude × duration, for each segment and control.
 *
 * @typedef {object} Pin What is known of the pinned point itself.
 * @property {Pair} point
 * @property {Candidate[]} candidates
 * @property {Pair[]} bounds Pairs of q and a lower bound there.
 * @property {string} status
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
 *
 * @typedef {object} Axis
 * @property {Pair} range
 * @property {string} title In Plotly's markup, made of Pauli letters and numbers.
 * @property {object} ticks
 *
 * @typedef {object} System
 * @property {number} qubits
 * @property {{name: string, coupling: boolean, real: number[], imag: number[]}[]} controls
 *
 * @typedef {object} Panel
 * @property {string} title
 * @property {number} q The slider's value: 1/r, or else the limit itself.
 * @property {{name: string, label: string, help: string, left: number, right: number,
 *   isLimit: boolean}} slider With the values of q at its ends.
 * @property {Moment[]} alphabet What the letters of its sheets stand for, if it has circuits.
 * @property {boolean} pricedByR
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
 *
 * @typedef {object} Edit What the visitor changed.
 * @property {number[]} [q] For each panel.
 * @property {string} [layer]
 * @property {string} [view]
 * @property {boolean} [marks]
 * @property {Pair | null} [point]
 * @property {[Pair, Pair] | null} [window]
 * @property {Pair} [open] The point whose gate Synthesize should take.
 */
