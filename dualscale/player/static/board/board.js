/** @import {Context} from "../shell/bridge.js" */
import { createRoot, part, setHtml } from "../shared/dom.js";
import { PHONE, Plot } from "../shared/plot.js";
import { chaptersOfApp, Terms } from "../shared/terms.js";
import { applyTheme } from "../shared/theme.js";
import { fitToPage } from "../shell/fit.js";

/** @typedef {{tone: string, heading: string, lines: string[]}} Message  its lines are HTML */

/** With more nodes than this, targets of a finger's size would cover each other. */
const MOST_LARGE_NODES = 24;

/**
 * A new element. Strings among its children stay text.
 * @param {string} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * A table row of texts, of which the first is its header.
 * @param {string[]} cells
 */
export function tableRow([first, ...rest]) {
  const header = element("th", { scope: "row" }, first);
  return element("tr", {}, header, ...rest.map((cell) => element("td", {}, cell)));
}

/** @param {Message} message */
export function messageHtml({ tone, heading, lines: [first, ...others] }) {
  const title = heading && `<b>${heading}</b> `;
  const rest = others.map((line) => ` <span>${line}</span>`).join("");
  return `<p class="ds-said ds-said-${tone}">${title}${first}${rest}</p>`;
}

/** What Predict and Explore share: a heading, messages, and a picture whose nodes can be picked. */
export class Board {
  /** @type {number[]} in the order of picking */
  picked = [];
  /** @type {string[]} */
  names = [];
  onpick = () => {};
  /** @type {any} */
  #props;
  #closing = new AbortController();

  /**
   * @param {Context} context
   * @param {string} controls  HTML, for between the heading and the messages
   * @param {string} details  HTML, for after the messages
   * @param {string} [foot]  HTML, for below the picture and all the rest
   */
  constructor({ parent, base, send }, controls, details, foot = "") {
    this.root = createRoot(
      parent,
      "board",
      `<div class="ds-board-head" data-part="head">
         <p class="ds-context" data-part="context"></p>
         <h2 data-part="prompt" tabindex="-1" aria-live="polite"></h2>
       </div>
       <div class="ds-board-figure">
         <div class="ds-picture" data-part="picture" data-testid="picture"></div>
         <div class="ds-picks" data-part="picks" role="group" aria-label="The nodes"></div>
         <p class="ds-legend" data-part="legend"></p>
       </div>
       <div class="ds-board-side">
         ${controls}<div class="ds-messages" data-part="messages" role="status"></div>${details}
       </div>${foot}`,
    );
    this.sendToPython = send;
    this.plot = new Plot(this.part("picture"), true);
    this.plot.ondraw = () => this.#placePicks();
    this.terms = new Terms(this.root, {}, chaptersOfApp(base));
    this.stopFitting = fitToPage(parent);
    PHONE.addEventListener("change", () => this.#draw(), { signal: this.#closing.signal });
  }

  /** @param {string} name */
  part(name) {
    return part(this.root, name);
  }

  /**
   * Tells Python of a move. Each message is whole, as Streamlit may drop all but the latest.
   * @param {string} action
   * @param {object} fields
   */
  send(action, fields) {
    this.sendToPython({ epoch: this.#props.epoch, action, nodes: this.picked, ...fields });
  }

  /** @param {number[]} nodes */
  pick(nodes) {
    this.picked = nodes;
    this.#placePicks();
  }

  /**
   * Within an epoch the picks here may be ahead of what Python has heard, so they stay.
   * @param {any} props
   * @param {"set" | "route" | null} picking
   * @returns {boolean} whether a new epoch began
   */
  update(props, picking) {
    const isNew = props.epoch !== this.#props?.epoch;
    this.#props = props;
    this.terms.glossary = props.glossary;
    if (isNew) {
      this.names = props.names;
      this.picked = props.picked ?? [];
      this.part("picks").replaceChildren();
    }
    if (picking && !this.part("picks").firstChild) {
      this.part("picks").append(...this.names.map((name, node) => this.#button(name, node)));
    }
    this.part("picks").hidden = !picking;
    this.root.dataset.picking = picking ?? "";
    this.root.classList.toggle("ds-dense", props.dense);
    this.root.classList.toggle("ds-small-nodes", this.names.length > MOST_LARGE_NODES);
    this.part("context").textContent = props.context;
    setHtml(this.part("prompt"), props.prompt);
    setHtml(this.part("messages"), props.messages.map(messageHtml).join(""));
    this.#draw();
    return isNew;
  }

  destroy() {
    this.#closing.abort();
    this.stopFitting();
    this.terms.destroy();
    this.plot.destroy();
    this.root.remove();
  }

  async #draw() {
    const figure = this.#props.figures[PHONE.matches ? "tall" : "wide"];
    setHtml(this.part("legend"), figure.legend);
    await this.plot.draw(figure, applyTheme(this.root, this.#props.palettes));
    this.#placePicks();
  }

  /**
   * A real button, which lies over its node.
   * @param {string} name
   * @param {number} node
   */
  #button(name, node) {
    const onclick = () => {
      const others = this.picked.filter((other) => other !== node);
      this.pick(others.length < this.picked.length ? others : [...others, node]);
      this.onpick();
    };
    return element("button", { type: "button", title: name, ariaLabel: name, onclick }, name);
  }

  #placePicks() {
    const { left, top, scale } = this.plot.placed;
    const spots = new Map(this.plot.figure?.hotspots.map((spot) => [spot[2], spot]));
    for (const [node, button] of [...this.part("picks").children].entries()) {
      const [[[x, y]], , , outline] = spots.get(`node:${node}`) ?? [[[0, 0]], "", "", []];
      const [width, height] = [x, y].map(
        (middle, axis) => 2 * Math.max(0, ...outline.map((point) => point[axis] - middle)),
      );
      button.ariaPressed = String(this.picked.includes(node));
      button.dataset.order = this.picked.indexOf(node) + 1;
      button.style.cssText = `left:${left + x * scale}px;top:${top + y * scale}px;
        --node-width:${width * scale}px;--node-height:${height * scale}px`;
    }
  }
}
