/** @import {Context, Widget} from "./bridge.js" */

const PREFIX = "dualscale/memory/1/";
/** The oldest values go first, so that these never crowd out My graphs. */
const MOST_VALUES = 300;

/** @param {string} name */
function entry(name) {
  try {
    return JSON.parse(localStorage.getItem(name) ?? "null");
  } catch {
    return null;
  }
}

/**
 * The tab's own value comes first, so two tabs each find their own after a reload.
 * @param {string} key
 * @returns {string | null}
 */
function read(key) {
  try {
    const value = sessionStorage.getItem(key) ?? entry(PREFIX + key)?.value;
    return typeof value === "string" ? value : null;
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} value
 * @returns {boolean} whether it will outlast the tab
 */
function write(key, value) {
  try {
    sessionStorage.setItem(key, value);
    localStorage.setItem(PREFIX + key, JSON.stringify({ changed: Date.now(), value }));
    const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
    if (names.length > MOST_VALUES) {
      names.sort((a, b) => (entry(b)?.changed ?? 0) - (entry(a)?.changed ?? 0));
      for (const name of names.slice(MOST_VALUES)) localStorage.removeItem(name);
    }
    return true;
  } catch {
    return false;
  }
}

/**
 * Keeps a value in the browser for Python, whose session ends with a reload. Without a value, it
 * sends back the one that it has.
 * @param {Context} context
 * @returns {Widget}
 */
export function mount({ parent, send }) {
  /** @type {{key: string, value: string | null}} */
  let last = { key: "", value: null };
  parent.closest(".stElementContainer")?.setAttribute("style", "display: none");
  return {
    update({ key, value, failed }) {
      if (key === last.key && value === last.value) return;
      last = { key, value };
      if (value === null) {
        const kept = read(key);
        if (kept) send({ key, value: kept });
      } else if (write(key, value) === failed) {
        send({ key, failed: !failed });
      }
    },
    destroy() {},
  };
}
