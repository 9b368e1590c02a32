/** @import {Figure, Palette, Palettes, Source, StepText, Explanation} from "../shared/types.js" */
/** @import {Host} from "./sharing.js" */
import { createRoot, onButtons, oneAtATime, part, setHtml } from "../shared/dom.js";
import { onKeys, steppingKeys } from "../shared/keys.js";
import { PHONE, Plot } from "../shared/plot.js";
import { applyTheme } from "../shared/theme.js";
import { PLAYER } from "./markup.js";
import { Playhead, STRIDES } from "./playhead.js";
import { Sharing } from "./sharing.js";
import { Timeline } from "./timeline.js";

const VIEWS = ["map", "heights", "surplus", "tables"];

/**
 * @param {ParentNode} root
 * @param {Explanation} explanation
 * @param {string} context
 */
function showExplanation(root, explanation, context) {
  part(root, "context").textContent = context;
  for (const name of /** @type {const} */ (["headline", "body", "sum"])) {
    setHtml(part(root, name), explanation[name]);
  }
}

/** Shows a run, step by step. It holds no mathematics and no wording of a step. */
export class Player {
  view = "map";
  panel = "why";
  arc = "";
  presenting = false;
  /** @type {(place: Record<string, string>) => void} */
  onplace = () => {};
  #moves = 0;
  #closing = new AbortController();
  #renderSoon = oneAtATime(() => this.#render());

  /**
   * @param {HTMLElement} parent
   * @param {Source} source
   * @param {Palettes} palettes
   * @param {Host} [host]
   */
  constructor(parent, source, palettes, host) {
    const root = createRoot(parent, "player", PLAYER);
    this.root = root;
    this.source = source;
    this.palettes = palettes;
    /** @type {Palette} */
    this.palette = applyTheme(root, palettes);
    this.head = new Playhead(source, () => this.refresh());
    this.picture = new Plot(part(root, "picture"), true);
    this.chart = new Plot(part(root, "panel"), false);
    this.timeline = new Timeline(part(root, "timeline"), (step) => this.head.go(step));
    this.sharing = new Sharing(root, host);
    const { title, algorithm, code } = source.outline;
    part(root, "title").textContent = host ? "" : `${title} · ${algorithm}`;
    part(root, "code").innerHTML = code
      .map(([indent, html]) => `<li style="--indent:${indent}">${html}</li>`)
      .join("");
    source.onchange = () => this.refresh();
    this.#listen();
  }

  /** The step and views, as a link names them. */
  get place() {
    const step = String(this.source.outline.first + this.head.step);
    const panel = this.panel === "why" ? {} : { panel: this.panel };
    return /** @type {Record<string, string>} */ ({
      view: this.view,
      ...panel,
      ...(this.arc && { arc: this.arc }),
      ...this.head.setting,
      step,
    });
  }

  /** @param {Record<string, string | undefined>} place */
  open({ step, view, panel, arc, by, hold }) {
    this.view = VIEWS.find((name) => name === view) ?? "map";
    this.panel = ["arc", "bound"].find((name) => name === panel) ?? "why";
    this.arc = /^\d{1,8}$/.test(arc ?? "") ? String(Number(arc)) : "";
    this.head.open(Math.floor(Number(step) || 0) - this.source.outline.first, { by, hold });
  }

  retheme() {
    this.palette = applyTheme(this.root, this.palettes);
    this.refresh();
  }

  refresh() {
    if (this.#closing.signal.aborted) return;
    this.#moves++;
    this.#showControls();
    this.#renderSoon().catch((error) => {
      part(this.root, "status").textContent = error.message;
    });
  }

  destroy() {
    this.#closing.abort();
    this.head.play(false);
    this.source.close?.();
    for (const plot of [this.picture, this.chart, this.timeline.plot]) plot.destroy();
    this.root.remove();
  }

  /** @param {Partial<Pick<Player, "view" | "panel" | "arc" | "presenting">>} change */
  #set(change) {
    Object.assign(this, change);
    this.refresh();
  }

  #present(on = !this.presenting) {
    this.#set({ presenting: on });
    // Where full screen is refused, as in some frames, the player still fills the page.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
  }

  #listen() {
    const { root, head, sharing } = this;
    const signal = this.#closing.signal;
    /** @param {string} end */
    const jump = (end) => head.go(end === "first" ? 0 : head.last, true);
    const ask = () => {
      head.asks = !head.asks;
      head.go(head.step);
    };
    /** @param {number} index */
    const stride = (index) => {
      head.stride = STRIDES[index % STRIDES.length];
      this.refresh();
    };
    const help = part(root, "help");
    onButtons(root, {
      jump,
      ask,
      move: (value) => head.move(value === "1" ? 1 : -1),
      phase: (value) => head.move(value === "1" ? 1 : -1, "phase"),
      play: () => head.play(),
      view: (view) => this.#set({ view }),
      panel: (panel) => this.#set({ panel }),
      arc: (arc) => this.#set({ panel: "arc", arc }),
      zoom: (factor) => this.picture.zoomBy(Number(factor)),
      present: () => this.#present(),
      compute: () => this.source.compute?.(!this.source.computing),
      open: (name) => part(root, name).showModal(),
      link: () => sharing.link(this.place),
      image: (format) =>
        sharing.image(this.picture, format === "svg" ? "svg" : "png", Number(this.place.step)),
      file: (name) => sharing.file(name),
    });
    onKeys(
      {
        ...steppingKeys((direction) => head.move(direction), jump),
        ...Object.fromEntries(VIEWS.map((view, at) => [at + 1, () => this.#set({ view })])),
        "Shift+ArrowRight": () => head.move(1, "phase"),
        "Shift+ArrowLeft": () => head.move(-1, "phase"),
        " ": () => head.play(),
        p: () => this.#present(),
        f: () => this.#present(),
        Escape: () => this.presenting && this.#present(false),
        a: ask,
        m: () => stride(STRIDES.indexOf(head.stride) + 1),
        "+": () => this.picture.zoomBy(1.5),
        "-": () => this.picture.zoomBy(1 / 1.5),
        0: () => this.picture.zoomBy(0),
        "?": () => (help.open ? help.close() : help.showModal()),
      },
      signal,
    );
    root.addEventListener("change", ({ target }) => {
      if (!(target instanceof HTMLSelectElement)) return;
      head.speed = Number(part(root, "speed").value);
      stride(part(root, "stride").selectedIndex);
      head.play(Boolean(head.timer));
      root.focus({ preventScroll: true });
    });
    for (const dialog of root.querySelectorAll("dialog")) {
      dialog.addEventListener("close", () => root.focus({ preventScroll: true }));
    }
    this.picture.onpick = (target) =>
      target.startsWith("arc:") && this.#set({ panel: "arc", arc: target.slice(4) });
    root.addEventListener(
      "fullscreenchange",
      () => document.fullscreenElement || this.#set({ presenting: false }),
    );
    PHONE.addEventListener("change", () => this.refresh(), { signal });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.retheme(), {
      signal,
    });
  }

  #showControls() {
    const { root, head, source } = this;
    const { kinds, finished, full, first } = source.outline;
    root.dataset.steps = String(kinds.length);
    root.dataset.finished = String(finished);
    root.classList.toggle("ds-presenting", this.presenting);
    root.classList.toggle("ds-asking", head.asks);
    for (const button of root.querySelectorAll("[data-do=view], [data-do=panel]")) {
      const value = button.getAttribute("data-value");
      button.setAttribute("aria-pressed", String(value === this.view || value === this.panel));
    }
    part(root, "ask").setAttribute("aria-pressed", String(head.asks));
    part(root, "stride").value = head.stride;
    part(root, "hint").hidden = this.panel !== "arc";
    setHtml(part(root, "play"), head.timer ? "Pause" : "Play");
    setHtml(part(root, "present"), this.presenting ? "Leave" : "Present");
    const goesOn = !finished && Boolean(source.compute);
    const [step, last] = [head.step, head.last].map((at) => (first + at).toLocaleString("en"));
    part(root, "status").textContent =
      `Step ${step} of ${last}${goesOn ? " so far: the run goes on" : ""}`;
    part(root, "compute").hidden = !goesOn || full;
    setHtml(part(root, "compute"), source.computing ? "Stop" : "Go on");
  }

  /**
   * The parts that show a step as the player is now set. One that is not open is left out.
   * @param {number} step
   * @param {boolean} holding
   * @returns {Promise<{text: StepText, picture: Figure, stairs: Figure, chart?: Figure, tables?: string}>}
   */
  async #frame(step, holding) {
    const { head, presenting } = this;
    const shape = PHONE.matches && !presenting ? "@tall" : "";
    const isSecret = head.asks && (holding || step < head.last);
    // The charts would give away what the class is about to be asked.
    const hidesChart =
      presenting || holding || (head.asks && this.source.outline.kinds[step] === "cut");
    const names = Object.entries({
      text: "text",
      picture: (holding ? "held" : this.view === "tables" ? "map" : this.view) + shape,
      stairs: `timeline${isSecret ? "-held" : ""}${presenting ? "@tall" : shape}`,
      chart: hidesChart ? "" : this.panel === "arc" && this.arc ? `arc:${this.arc}` : this.panel,
      tables: this.view === "tables" && !holding ? "tables" : "",
    }).filter(([, name]) => name);
    const parts = await this.source.parts(
      step,
      names.map(([, name]) => name),
    );
    return /** @type {any} */ (Object.fromEntries(names.map(([role], at) => [role, parts[at]])));
  }

  async #render() {
    const { root, head, palette, view } = this;
    const { step, holding } = head;
    const { text, picture, stairs, chart, tables } = await this.#frame(step, holding);
    if (this.#closing.signal.aborted) return;
    showExplanation(
      root,
      (holding && text.question) || text,
      holding ? "Ask the class" : text.context,
    );
    for (const [at, line] of [...part(root, "code").children].entries()) {
      line.setAttribute("aria-current", String(at === text.line && !holding));
    }
    part(root, "tables").hidden = !tables;
    part(root, "panel").classList.toggle("ds-unseen", !chart);
    setHtml(part(root, "tables"), tables ?? "");
    setHtml(part(root, "legend"), picture.legend);
    await this.picture.draw(picture, palette);
    await this.timeline.draw(stairs, palette, step, text.objective);
    if (chart) await this.chart.draw(chart, palette);
    Object.assign(root.dataset, { step, view, kind: this.source.outline.kinds[step], holding });
    if (head.wanted <= head.last || this.source.outline.finished) this.onplace(this.place);
    const moves = this.#moves;
    requestAnimationFrame(() => setTimeout(() => this.#prepare(moves).catch(() => {}), 30));
  }

  /**
   * Draws the next step off the page, unless something has moved since.
   * @param {number} moves
   */
  async #prepare(moves) {
    const isIdle = () => moves === this.#moves && !this.#closing.signal.aborted;
    if (!isIdle() || this.source.computing) return;
    const { picture, chart } = await this.#frame(...this.head.upcoming);
    if (isIdle()) await this.picture.prepare(picture);
    await new Promise((resume) => setTimeout(resume));
    if (isIdle() && chart) await this.chart.prepare(chart);
  }
}
