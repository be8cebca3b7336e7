// What mcc_lab/figures/network.py sends.

/**
 * @typedef {{x: Float32Array, y: Float32Array, numbers: string[], names: string[],
 *   kilovolts: Float32Array, hasLoad: Uint8Array, from: Int32Array, to: Int32Array,
 *   isTransformer: Uint8Array, rating: Float32Array, ratingsApply: boolean,
 *   generatorBus: Int32Array, generatorRow: Int32Array, openLines: Float32Array}} Diagram
 * @typedef {{name: string, symbol: string, quantity: string}} Kind
 * @typedef {{kinds: Kind[], kind: Uint8Array, isUpper: Uint8Array, element: Int32Array,
 *   drawn: Int32Array}} AllLimits `drawn` are those in the scene's table, in its order.
 * @typedef {{price: Float32Array, voltage: Float32Array, output: Float32Array,
 *   flow: Float32Array, carried: Float32Array}} Values
 * @typedef {{warm: Int32Array, heat: Uint8Array, marked: number, solved: boolean,
 *   values: Values | null}} Stage The last `marked` of the warm limits count as binding.
 * @typedef {{name: string, unit: string, low: number, high: number}} ColourScale
 * @typedef {{diagram: Diagram, limits: AllLimits, stages: Record<number, Stage>,
 *   scales: Record<string, ColourScale>, run: number}} Fixed
 */

/**
 * All that one drawing of the network is made from.
 * @typedef {object} Sight
 * @property {Fixed} fixed
 * @property {import("./parts.js").Parts} parts
 * @property {import("./geometry.js").Geometry} geometry
 * @property {string} colouring limits, price, voltage or loading
 * @property {boolean} isMap Whether the ground is coloured, by price or by voltage.
 * @property {Stage} stage
 * @property {Values} values
 * @property {{limit: number, heat: number, marked: boolean}[]} warm Those shown, coolest first.
 */

export {};
