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
 * @typedef {object} Layer
 * @property {string} title
 * @property {string} symbol
 * @property {string} about
 * @property {number | null} top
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
 * @property {number} q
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
 * @property {Pin | null} pin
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
