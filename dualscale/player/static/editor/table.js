/** @import {Draft, Kind} from "./draft.js" */

import { COLUMNS, SINGULAR } from "./columns.js";

/** @typedef {{row: number, column: number}} Cell */

/** How many rows are on the page at a time. */
const PAGE = 100;

/**
 * One of the editor's two tables, with an empty row at its end for the next entry. Its inputs are
 * reused, so typing is never interrupted.
 */
export class Table {
  first = 0;
  /** The message for each faulty cell, by "row field". */
  faults = new Map();
  /** The row of the node or arc that was picked on the picture. */
  marked = -1;
  /**
   * Two corners of the selected block, if more than one cell is selected.
   * @type {[Cell, Cell] | null}
   */
  block = null;
  /**
   * The input whose text is not in the draft yet.
   * @type {HTMLInputElement | null}
   */
  typing = null;

  /**
   * @param {HTMLElement} root
   * @param {Kind} kind
   * @param {Draft} draft
   */
  constructor(root, kind, draft) {
    this.columns = COLUMNS[kind];
    const headers = this.columns.map(
      ({ field, header }) => `<th scope="col" data-field="${field}">${header}</th>`,
    );
    root.innerHTML = `
      <div role="group"><b></b>
        <label hidden>from row <input type="number" min="1" step="${PAGE}" value="1"></label>
        <button type="button" data-do="add" data-value="${kind}">Add ${SINGULAR[kind]} row</button></div>
      <div class="ds-scroll"><table aria-label="${kind}">
        <thead><tr><td></td>${headers.join("")}<td></td></tr></thead><tbody></tbody></table></div>`;
    this.root = root;
    this.kind = kind;
    this.draft = draft;
    this.body = /** @type {HTMLTableSectionElement} */ (root.querySelector("tbody"));
    this.pager = /** @type {HTMLInputElement} */ (root.querySelector("label input"));
    this.pager.addEventListener("change", () => {
      this.first = Math.max(0, Math.floor(Number(this.pager.value)) - 1);
      this.draw();
      this.body.rows[0].scrollIntoView({ block: "nearest" });
    });
  }

  get length() {
    return this.draft.content[this.kind].length;
  }

  /**
   * @param {Element} inside
   * @returns {Cell}
   */
  cellOf(inside) {
    return {
      row: this.first + (inside.closest("tr")?.sectionRowIndex ?? 0),
      column: (inside.closest("td")?.cellIndex ?? 1) - 1,
    };
  }

  /**
   * Brings a row onto the page and into view.
   * @param {number} row
   */
  reveal(row) {
    if (row < this.first || row >= this.first + PAGE) this.first = Math.max(0, row - PAGE / 2);
    this.draw();
    const element = this.body.rows[row - this.first];
    const box = /** @type {HTMLElement} */ (this.body.closest(".ds-scroll"));
    // Only the table scrolls. On a phone, the page must stay at the picture.
    const [top, height] = [element.offsetTop, element.offsetHeight];
    const least = top + height + 2 - box.clientHeight;
    box.scrollTop = Math.max(least, Math.min(box.scrollTop, top - height));
    return element;
  }

  /** @param {Cell} cell */
  focus({ row, column }) {
    const input = this.reveal(row).querySelectorAll("input")[column];
    input.focus();
    input.select();
  }

  draw() {
    const { kind, body, length } = this;
    const isPaged = length >= PAGE;
    this.first = isPaged ? Math.min(this.first, length - 1) : 0;
    const count = Math.min(PAGE, length + 1 - this.first);
    /** @type {HTMLElement} */ (this.root.querySelector("b")).textContent =
      `${length.toLocaleString("en")} ${length === 1 ? SINGULAR[kind] : kind}`;
    /** @type {HTMLElement} */ (this.pager.parentElement).hidden = !isPaged;
    if (this.pager !== document.activeElement) this.pager.value = String(this.first + 1);
    while (body.rows.length > count) body.deleteRow(-1);
    while (body.rows.length < count) {
      const cells = this.columns.map(
        ({ field }) => `<td><input name="${field}" autocomplete="off" spellcheck="false"></td>`,
      );
      body.insertRow().innerHTML = `<th scope="row"></th>${cells.join("")}
        <td><button type="button" tabindex="-1">×</button></td>`;
    }
    for (const [at, element] of [...body.rows].entries()) this.#drawRow(element, this.first + at);
  }

  /**
   * @param {HTMLTableRowElement} element
   * @param {number} row
   */
  #drawRow(element, row) {
    const { kind, columns, block } = this;
    const isNew = row === this.length;
    const name = isNew ? `new ${SINGULAR[kind]}` : `${SINGULAR[kind]} ${row + 1}`;
    const isFaulty = columns.some(({ field }) => this.faults.has(`${row} ${field}`));
    element.classList.toggle("ds-picked-row", row === this.marked && !isNew);
    element.cells[0].textContent = isNew ? "+" : `${isFaulty ? "! " : ""}${row + 1}`;
    const remove = /** @type {HTMLButtonElement} */ (element.querySelector("button"));
    Object.assign(remove, { hidden: isNew, ariaLabel: `Delete ${name}` });
    for (const [column, input] of [...element.querySelectorAll("input")].entries()) {
      const text = this.draft.text(kind, row, input.name);
      const fault = this.faults.get(`${row} ${input.name}`);
      input.ariaLabel = `${name} ${columns[column].names[0]}`;
      input.ariaInvalid = fault ? "true" : null;
      input.title = fault ?? text;
      input.placeholder = input.name === "upper" && !isNew ? "∞" : "";
      input.classList.toggle("ds-in-block", Boolean(block && holds(block, { row, column })));
      if (input === this.typing || input.value === text) continue;
      input.value = text;
      if (input === document.activeElement) input.select();
    }
  }
}

/** @type {(block: [Cell, Cell], cell: Cell) => boolean} */
const holds = ([a, b], { row, column }) =>
  (row - a.row) * (row - b.row) <= 0 && (column - a.column) * (column - b.column) <= 0;
