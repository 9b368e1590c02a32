/**
 * My graphs in localStorage, one key for each, so that two tabs never write each other's graphs.
 * docs/your-graph.md gives the format. Only Python reads `problem` and `draft`.
 *
 * @typedef {object} GraphRecord
 * @property {string} format
 * @property {string} title
 * @property {number} created
 * @property {number} changed
 * @property {string} revision  new at every change, which is how a tab notices another's
 * @property {string} digest  of the problem, or empty if that is not known
 * @property {boolean} faulty
 * @property {string} [problem]
 * @property {object} [draft]
 *
 * @typedef {Omit<GraphRecord, "problem" | "draft"> & {id: string, label: string}} Entry
 * @typedef {"" | "full" | "off"} Trouble
 */

export const FORMAT = "dualscale-graph/1";
export const PREFIX = "dualscale/graph/";

export const newToken = () =>
  [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");

/**
 * @param {string} id
 * @returns {GraphRecord | null}
 */
export function read(id) {
  try {
    const record = JSON.parse(localStorage.getItem(PREFIX + id) ?? "null");
    return typeof record?.title === "string" ? record : null;
  } catch {
    return null;
  }
}

/**
 * @param {string} id
 * @param {GraphRecord} record
 * @returns {Trouble}
 */
export function write(id, record) {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(record));
    return "";
  } catch (error) {
    return /** @type {Error} */ (error).name === "QuotaExceededError" ? "full" : "off";
  }
}

/** @param {string} id */
export function remove(id) {
  localStorage.removeItem(PREFIX + id);
}

/** The ids of all records, or null if storage is switched off. */
export function ids() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return null;
  }
}

/**
 * Every record without its content, the newest first. Equal titles get numbers in their labels.
 * @returns {Entry[]}
 */
export function entries() {
  const found = (ids() ?? []).flatMap((id) => {
    const record = read(id);
    if (!record) return [];
    const { problem, draft, ...about } = record;
    return [{ ...about, id, label: "" }];
  });
  found.sort((a, b) => a.created - b.created || a.id.localeCompare(b.id));
  const taken = new Set();
  for (const entry of found) {
    const title = entry.title.trim() || "Your graph";
    entry.label = title;
    for (let copy = 2; taken.has(entry.label); copy++) entry.label = `${title} (${copy})`;
    taken.add(entry.label);
  }
  return found.reverse();
}

/**
 * A draft as it is stored. Rows are lists, which take half the room of objects.
 * @param {import("../editor/draft.js").Content} content
 */
export function packed({ title, nodes, arcs, ...rest }) {
  return {
    ...rest,
    nodes: nodes.map(({ name, supply, x, y }) => [name, supply, x, y]),
    arcs: arcs.map(({ tail, head, lower, upper, cost }) => [tail, head, lower, upper, cost]),
  };
}
