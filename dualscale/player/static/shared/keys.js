/**
 * Calls actions by key, from anywhere on the page, except while someone is typing.
 * @param {Record<string, () => unknown>} actions  by `event.key`, or "Shift+" and that
 * @param {AbortSignal} signal
 */
export function onKeys(actions, signal) {
  const listener = (/** @type {KeyboardEvent} */ event) => {
    const target = /** @type {Element} */ (event.target);
    const typing =
      "textarea, select, [contenteditable], [role=listbox], [role=slider]:not(.ds-timeline)";
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (target.closest?.(`${typing}, input:not([type=checkbox], [type=file])`)) return;
    if (event.key === " " && target.closest?.("button, input, a, summary")) return;
    if (document.querySelector("dialog[open]") && event.key !== "?") return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const action = (event.shiftKey && actions[`Shift+${key}`]) || actions[key];
    if (!action) return;
    event.preventDefault();
    action();
  };
  document.addEventListener("keydown", listener, { signal });
}

/**
 * The keys that step. Clickers send PageUp and PageDown, or arrows.
 * @param {(direction: 1 | -1) => unknown} move
 * @param {(end: "first" | "last") => unknown} jump
 * @returns {Record<string, () => unknown>}
 */
export function steppingKeys(move, jump) {
  const [next, back] = [() => move(1), () => move(-1)];
  return {
    ArrowRight: next,
    ArrowDown: next,
    PageDown: next,
    ArrowLeft: back,
    ArrowUp: back,
    PageUp: back,
    Home: () => jump("first"),
    End: () => jump("last"),
  };
}
