/** @import {Draft, Kind} from "./draft.js" */

const PAGE = 100;
const COLUMNS = {
  nodes: { name: "node", supply: "supply (− for demand)" },
  arcs: { tail: "from", head: "to", lower: "lower", upper: "capacity", cost: "cost" },
};

/** One of the editor's two tables. Its rows are reused, so typing is never interrupted. */
export class Cells {
  first = 0;
  /** @type {Set<number>} */
  faulty = new Set();

  /**
   * @param {HTMLElement} root
   * @param {Kind} kind
   * @param {Draft} draft
   */
  constructor(root, kind, draft) {
    const headers = Object.values(COLUMNS[kind]).map((header) => `<th scope="col">${header}</th>`);
    root.innerHTML = `
      <div role="group"><b></b>
        <button type="button" data-do="add" data-value="${kind}">Add ${kind.slice(0, -1)} row</button>
        <label hidden>from row <input type="number" min="1" step="${PAGE}" value="1"></label></div>
      <div class="ds-scroll"><table aria-label="${kind}">
        <thead><tr><td></td>${headers.join("")}<td></td></tr></thead><tbody></tbody></table></div>`;
    this.root = root;
    this.kind = kind;
    this.draft = draft;
    this.body = /** @type {HTMLTableSectionElement} */ (root.querySelector("tbody"));
    root.addEventListener("change", ({ target }) => {
      const input = /** @type {HTMLInputElement} */ (target);
      if (input.type === "number")
        this.reveal(Math.max(0, Math.floor(Number(input.value)) - 1), true);
      else draft.set(kind, this.#indexOf(input), input.name, input.value);
    });
    this.body.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) draft.remove(kind, this.#indexOf(target));
    });
  }

  /** @param {Element} inside */
  #indexOf(inside) {
    return this.first + (inside.closest("tr")?.sectionRowIndex ?? 0);
  }

  /**
   * Scrolls to a row and marks it.
   * @param {number} index
   */
  reveal(index, atTop = false) {
    if (atTop || index < this.first || index >= this.first + PAGE) this.first = index;
    this.draw();
    for (const [at, row] of [...this.body.rows].entries())
      row.classList.toggle("ds-selected", this.first + at === index);
    const row = this.body.rows[index - this.first];
    row?.scrollIntoView({ block: "nearest" });
    return row;
  }

  /** @param {boolean} [overwrite]  also the cell that is being typed in */
  draw(overwrite = false) {
    const { kind, body } = this;
    const all = /** @type {Record<string, unknown>[]} */ (this.draft.content[kind]);
    this.first = all.length > PAGE ? Math.min(this.first, all.length - 1) : 0;
    const rows = all.slice(this.first, this.first + PAGE);
    /** @type {HTMLElement} */ (this.root.querySelector("b")).textContent =
      `${all.length.toLocaleString("en")} ${all.length === 1 ? kind.slice(0, -1) : kind}`;
    /** @type {HTMLElement} */ (this.root.querySelector("label")).hidden = all.length <= PAGE;
    while (body.rows.length > rows.length) body.deleteRow(-1);
    while (body.rows.length < rows.length) {
      const cells = Object.keys(COLUMNS[kind]).map(
        (name) =>
          `<td><input name="${name}" autocomplete="off" placeholder="${name === "upper" ? "∞" : ""}"></td>`,
      );
      body.insertRow().innerHTML = `<th scope="row"></th>${cells.join("")}<td><button type="button">×</button></td>`;
    }
    for (const [at, values] of rows.entries()) {
      const [row, number] = [body.rows[at], this.first + at + 1];
      const name = `${kind.slice(0, -1)} ${number}`;
      row.classList.toggle("ds-faulty", this.faulty.has(number));
      row.cells[0].textContent = `${this.faulty.has(number) ? "! " : ""}${number}`;
      row.querySelector("button")?.setAttribute("aria-label", `Delete ${name}`);
      for (const [column, input] of [...row.querySelectorAll("input")].entries()) {
        input.setAttribute(
          "aria-label",
          `${name} ${Object.values(COLUMNS[kind])[column].split(" ")[0]}`,
        );
        if (overwrite || input !== document.activeElement) input.value = String(values[input.name]);
      }
    }
  }
}
