/** @import {Context, Widget} from "./bridge.js" */

const DROP_ZONE = '[data-testid="stFileUploaderDropzone"]';

/**
 * Streamlit turns away a file that is too large and sends the others, which would be read as a
 * whole problem. So when one is too large, Streamlit is given only that one, and refuses it.
 * @param {Context} context
 * @returns {Widget}
 */
export function mount({ parent }) {
  parent.closest(".stElementContainer")?.setAttribute("style", "display: none");
  let mostBytes = Number.POSITIVE_INFINITY;

  /** @param {Event} event */
  const check = (event) => {
    const zone = event.target instanceof Element && event.target.closest(DROP_ZONE);
    const input = zone ? zone.querySelector("input") : null;
    const files = [...((event instanceof DragEvent ? event.dataTransfer : input)?.files ?? [])];
    const refused = files.find((file) => file.size > mostBytes);
    if (!input || !refused) return;
    for (const name of document.querySelectorAll(".ds-refused")) name.textContent = refused.name;
    if (files.length === 1) return;
    event.preventDefault();
    event.stopPropagation();
    const only = new DataTransfer();
    only.items.add(refused);
    if (event instanceof DragEvent) {
      event.target?.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer: only }));
    } else {
      input.files = only.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    }
  };
  for (const type of ["change", "drop"]) addEventListener(type, check, true);

  return {
    update(props) {
      mostBytes = props.mostBytes;
    },
    destroy() {
      for (const type of ["change", "drop"]) removeEventListener(type, check, true);
    },
  };
}
