/** @import {Entry, GraphRecord, Trouble} from "./records.js" */

import * as records from "./records.js";

/**
 * @typedef {Pick<GraphRecord, "title" | "revision"> & Partial<GraphRecord>} Version
 * @typedef {{ticket: string, kind: "open" | "closed" | "missing", [detail: string]: unknown}} Request
 */

/** My graphs, and which of them this tab is working on. */
class Library extends EventTarget {
  /** @type {Entry[]} */
  entries = records.entries();
  /** Python's token for the graph on the desk. It stays the same through edits. */
  work = "";
  /** The record of that work, and the revision of it that this tab last saw. */
  id = "";
  revision = "";
  /** Whether another tab changed the record, so that this tab's version became a new one. */
  forked = false;
  /** @type {Trouble} */
  trouble = "";
  /** @type {Request | null} */
  request = null;
  /** @type {Version | null} */
  #unsaved = null;

  constructor() {
    super();
    addEventListener("storage", ({ key }) => {
      if (key === null || key.startsWith(records.PREFIX)) this.#changed();
    });
  }

  /**
   * Turns to another piece of work, which may have a record already.
   * @param {string} work
   * @param {Entry} [entry]
   */
  begin(work, entry) {
    Object.assign(this, { work, id: entry?.id ?? "", revision: entry?.revision ?? "" });
    this.forked = false;
    this.trouble = "";
    this.#unsaved = null;
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Stores the current work. It never replaces a version that this tab has not seen.
   * @param {Version} version
   */
  save(version) {
    const stored = records.read(this.id);
    const isOurs = stored?.revision === this.revision;
    const id = isOurs ? this.id : records.newToken();
    this.trouble = records.write(id, {
      format: records.FORMAT,
      created: isOurs ? stored.created : Date.now(),
      changed: Date.now(),
      digest: "",
      faulty: isOurs && stored.faulty,
      ...version,
    });
    this.#unsaved = this.trouble ? version : null;
    if (!this.trouble) {
      this.forked ||= Boolean(stored) && !isOurs;
      Object.assign(this, { id, revision: version.revision });
    }
    this.#changed();
  }

  /**
   * Stores an edit at once, without waiting for Python.
   * @param {string} work
   * @param {Version} version
   */
  saveEdit(work, version) {
    if (work !== this.work && !this.request) this.begin(work);
    if (work === this.work) this.save(version);
  }

  /**
   * Records what Python made of a revision.
   * @param {string} revision
   * @param {{digest: string, faulty: boolean}} verdict
   */
  judge(revision, verdict) {
    const entry = this.entries.find(({ id }) => id === this.id);
    if (entry?.digest === verdict.digest && entry.faulty === verdict.faulty) return;
    const stored = records.read(this.id);
    if (stored?.revision !== revision) return;
    records.write(this.id, { ...stored, ...verdict });
    this.#changed();
  }

  /**
   * Asks Python to put a record on the desk.
   * @param {string} id
   * @param {boolean} [quietly]  without leaving the page, even for a draft with faults
   */
  open(id, quietly = false) {
    const record = records.read(id);
    if (!record) return this.ask("missing");
    const isSame = id === this.id && record.revision === this.revision;
    const work = isSame ? this.work : records.newToken();
    this.request = { ticket: records.newToken(), kind: "open", work, record, quietly };
    this.begin(work, { ...record, id, label: "" });
  }

  /** @param {Request["kind"]} kind */
  ask(kind) {
    this.request = { ticket: records.newToken(), kind };
    this.#changed();
  }

  /**
   * @param {string} id
   * @param {string} title
   * @returns {Trouble}
   */
  rename(id, title) {
    const record = records.read(id);
    if (!record || record.title === title) return "";
    const revision = records.newToken();
    const trouble = records.write(id, { ...record, title, revision, digest: "" });
    if (!trouble && id === this.id && record.revision === this.revision) {
      this.revision = revision;
      if (this.#unsaved) this.#unsaved.title = title;
      else this.open(id);
    }
    this.#changed();
    return trouble;
  }

  /** @param {string} id */
  duplicate(id) {
    const record = records.read(id);
    if (!record) return "";
    const title = `${record.title || "Your graph"} (copy)`;
    return this.add({ ...record, title, digest: "", created: Date.now() });
  }

  /**
   * @param {GraphRecord} record
   * @returns {Trouble}
   */
  add(record, id = records.newToken()) {
    const trouble = records.write(id, record);
    this.#changed();
    return trouble;
  }

  /**
   * @param {string} id
   * @returns {GraphRecord | null} what was deleted
   */
  delete(id) {
    const record = records.read(id);
    records.remove(id);
    if (this.#unsaved) this.save(this.#unsaved);
    else if (id === this.id) this.ask("closed");
    else this.#changed();
    return record;
  }

  #changed() {
    this.entries = records.entries();
    this.dispatchEvent(new Event("change"));
  }
}

/** One for the tab, shared by the editor, the list and the link to Python. */
export const library = new Library();
