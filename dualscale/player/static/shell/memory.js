/** @import {Context, Widget} from "./bridge.js" */

/**
 * Keeps a value in this tab for Python, whose session ends with a reload. Without a value, it
 * sends back the one that it has.
 * @param {Context} context
 * @returns {Widget}
 */
export function mount({ send }) {
  let asked = "";
  return {
    update({ key, value }) {
      try {
        const kept = sessionStorage.getItem(key);
        if (value !== null) sessionStorage.setItem(key, value);
        else if (kept && asked !== key) send({ key, value: kept });
        asked = key;
      } catch {
        // Storage can be switched off, and then a reload starts afresh.
      }
    },
    destroy() {},
  };
}
