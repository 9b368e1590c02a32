/** @import {Widget} from "./bridge.js" */

/** Keeps the browser's address true, without filling its history. */
export class Address {
  #timer = 0;
  /** @type {number[]} */
  #written = [];
  #path = location.pathname;

  /** @param {Record<string, string>} query */
  set(query) {
    clearTimeout(this.#timer);
    const write = () => {
      this.#written = [...this.#written, performance.now()].slice(-40);
      if (location.pathname === this.#path)
        history.replaceState(history.state, "", `?${new URLSearchParams(query)}`);
    };
    // Safari refuses more than a hundred changes in half a minute, so a long burst is thinned.
    const now = performance.now();
    const isBurst = this.#written.length === 40 && now - this.#written[0] < 30_000;
    const wait = isBurst ? this.#written[39] + 520 - now : 0;
    if (wait > 0) this.#timer = setTimeout(write, wait);
    else write();
  }

  close() {
    clearTimeout(this.#timer);
  }
}

/** @returns {Widget} */
export function mount() {
  const address = new Address();
  return { update: ({ query }) => address.set(query), destroy: () => address.close() };
}
