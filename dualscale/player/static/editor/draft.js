/**
 * @typedef {{name: string, supply: string, x: number, y: number}} DraftNode
 * @typedef {{tail: string, head: string, lower: string, upper: string, cost: string}} DraftArc
 * @typedef {{title: string, nodes: DraftNode[], arcs: DraftArc[]}} Content
 * @typedef {"nodes" | "arcs"} Kind
 */

const MOST_UNDO_CHARACTERS = 20_000_000;

/** The graph as typed, with undo. It accepts anything: Python says what is wrong with it. */
export class Draft {
  /** @type {Content} */
  content = { title: "", nodes: [], arcs: [] };
  /** @type {string[]} */
  past = [];
  /** @type {string[]} */
  future = [];
  onchange = () => {};
  #saved = "";

  /**
   * Takes a graph from elsewhere. That can be undone too, unless it is another graph altogether.
   * @param {Content} content
   * @param {boolean} isAnother
   */
  replace(content, isAnother) {
    if (isAnother) [this.past, this.#saved] = [[], ""];
    this.content = structuredClone(content);
    this.#remember();
  }

  /** Ends an edit that was made directly on `content`. */
  commit() {
    if (this.#remember()) this.onchange();
  }

  #remember() {
    const now = JSON.stringify(this.content);
    if (now === this.#saved) return false;
    if (this.#saved)
      this.past = [...this.past, this.#saved].slice(-Math.ceil(MOST_UNDO_CHARACTERS / now.length));
    this.future = [];
    this.#saved = now;
    return true;
  }

  /** @param {"undo" | "redo"} way */
  travel(way) {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const next = from.pop();
    if (!next) return;
    to.push(this.#saved);
    this.#saved = next;
    this.content = JSON.parse(next);
    this.onchange();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  addNode(x, y) {
    const taken = new Set(this.content.nodes.map((node) => node.name));
    let [count, name] = [0, "A"];
    while (taken.has(name)) name = ++count < 26 ? String.fromCharCode(65 + count) : `N${count + 1}`;
    this.content.nodes.push({ name, supply: "0", x, y });
    this.commit();
  }

  addArc(tail = "", head = "") {
    this.content.arcs.push({ tail, head, lower: "0", upper: "", cost: "1" });
    this.commit();
  }

  /**
   * @param {Kind} kind
   * @param {number} index
   */
  remove(kind, index) {
    const [gone] = this.content[kind].splice(index, 1);
    if (gone && "name" in gone && !this.#has(gone.name)) {
      this.content.arcs = this.content.arcs.filter(
        ({ tail, head }) => tail !== gone.name && head !== gone.name,
      );
    }
    this.commit();
  }

  /**
   * A renamed node keeps its arcs. If the new name is empty or taken, they wait under the old one.
   * @param {Kind} kind
   * @param {number} index
   * @param {string} field
   * @param {string} text
   */
  set(kind, index, field, text) {
    const row = /** @type {Record<string, unknown>} */ (this.content[kind][index]);
    const old = row.was ?? row[field];
    const isFree = text.trim() !== "" && !this.#has(text);
    row[field] = text;
    if (field === "name") row.was = isFree ? undefined : old;
    if (field === "name" && isFree && !this.#has(String(old))) {
      for (const arc of this.content.arcs) {
        if (arc.tail === old) arc.tail = text;
        if (arc.head === old) arc.head = text;
      }
    }
    this.commit();
  }

  /** @param {string} name */
  #has(name) {
    return this.content.nodes.some((node) => node.name === name);
  }
}
