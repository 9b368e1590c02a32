/** @import {Outline, Source} from "../shared/types.js" */

/**
 * What `export/packing.py` writes.
 * @typedef {{strides: number[], values: any[]}} Shuffled  each value, after the step to its place
 * @typedef {object} Packed
 * @property {Outline} outline
 * @property {Shuffled} pool  the pieces
 * @property {Shuffled} parts  as JSON, in which each number is a place in the pool
 * @property {Record<string, number[]>} index  for each name, its part at each step
 */

/** @param {Shuffled} shuffled */
function inOrder({ strides, values }) {
  const ordered = new Array(values.length);
  let place = 0;
  for (const [at, value] of values.entries()) {
    place += strides[at];
    ordered[place] = value;
  }
  return ordered;
}

/**
 * The run in an exported file.
 * @implements {Source}
 */
export class PackedSource {
  computing = false;
  onchange = () => {};
  #index;
  #pool;
  #parts;
  /**
   * A plot knows the figures that it has drawn by their identity.
   * @type {Map<number, any>}
   */
  #unpacked = new Map();

  /** @param {Packed} packed */
  constructor({ outline, pool, parts, index }) {
    this.outline = outline;
    this.#index = index;
    this.#pool = inOrder(pool);
    this.#parts = inOrder(parts);
  }

  /**
   * @param {number} step
   * @param {string[]} names
   */
  async parts(step, names) {
    return names.map((name) => {
      // A large graph's file has a chart only for the arc that each step is about.
      const places = this.#index[name] ?? this.#index.arc;
      const place = places[step] ?? places[0];
      if (!this.#unpacked.has(place)) {
        this.#unpacked.set(place, this.#unpack(JSON.parse(this.#parts[place])));
      }
      return this.#unpacked.get(place);
    });
  }

  /**
   * @param {any} value
   * @returns {any}
   */
  #unpack(value) {
    if (typeof value === "number") return this.#pool[value];
    if (Array.isArray(value)) return value.map((inner) => this.#unpack(inner));
    if (value === null || typeof value !== "object") return value;
    const whole = Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, this.#unpack(inner)]),
    );
    if (whole.path) whole.path = whole.path.join("M");
    return whole;
  }
}
