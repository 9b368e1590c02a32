/** @import {Context, Widget} from "../shell/bridge.js" */

import { button } from "../shared/buttons.js";
import { createRoot, onButtons, part } from "../shared/dom.js";
import { applyTheme } from "../shared/theme.js";
import { fitToPage } from "../shell/fit.js";
import { library } from "../storage/library.js";
import { newToken, packed } from "../storage/records.js";
import { Cells } from "./cells.js";
import { Draft } from "./draft.js";
import { Sketch } from "./sketch.js";

const TOOLS = {
  move: ["Move", "Drag a node. Click a node or an arc to find its row."],
  add: ["Add node", "Click an empty place to add a node."],
  connect: ["Connect", "Drag from one node to another, or click one and then the other."],
  delete: ["Delete", "Click a node or an arc to delete it."],
};
const MARKUP = `
  <div class="ds-canvas">
    <div role="group" aria-label="Tools">
      ${Object.entries(TOOLS)
        .map(([tool, [label]]) => button("tool", tool, label))
        .join("")}
      ${button("travel", "undo", "Undo")}${button("travel", "redo", "Redo")}
      <input data-part="title" aria-label="Title" placeholder="Title" maxlength="200">
    </div>
    <svg data-part="sketch" role="img" aria-label="The graph. The tables edit the same."></svg>
    <p class="ds-legend" data-part="advice"></p>
  </div>
  <div class="ds-cells" data-part="nodes"></div><div class="ds-cells" data-part="arcs"></div>`;

/** One draft for as long as the tab lives, so that undo survives a visit to another page. */
const draft = new Draft();
let [work, epoch] = ["", ""];

/**
 * The picture and the tables, both editing one draft.
 * @param {Context} context
 * @returns {Widget}
 */
export function mount({ parent, send }) {
  const root = createRoot(parent, "editor", MARKUP);
  const sketch = new Sketch(part(root, "sketch"), draft);
  const tables = {
    nodes: new Cells(part(root, "nodes"), "nodes", draft),
    arcs: new Cells(part(root, "arcs"), "arcs", draft),
  };
  const title = part(root, "title");
  const stopFitting = fitToPage(parent);

  const draw = (overwrite = false) => {
    sketch.draw();
    for (const table of Object.values(tables)) table.draw(overwrite);
    if (overwrite || title !== document.activeElement) title.value = draft.content.title;
    for (const control of root.querySelectorAll("button")) {
      const { do: action, value } = control.dataset;
      if (action === "tool") control.setAttribute("aria-pressed", String(value === sketch.tool));
      if (action === "travel")
        control.disabled = !(value === "undo" ? draft.past : draft.future).length;
    }
    part(root, "advice").textContent =
      `${TOOLS[/** @type {keyof typeof TOOLS} */ (sketch.tool)][1]} On each arc: cost c, [lower bound, capacity].`;
  };
  /** @param {string} way */
  const travel = (way) => {
    draft.travel(way === "undo" ? "undo" : "redo");
    sketch.fit();
    draw(true);
  };
  draft.onchange = () => {
    draw();
    const [revision, { content }] = [newToken(), draft];
    library.saveEdit(work, { title: content.title, revision, draft: packed(content) });
    send({ work, revision, draft: content });
  };
  sketch.onselect = (kind, index) => tables[kind].reveal(index);
  sketch.fit();
  title.addEventListener("change", () => {
    draft.content.title = title.value;
    draft.commit();
  });
  onButtons(root, {
    travel,
    tool(tool) {
      sketch.use(tool);
      draw();
    },
    add(name) {
      const kind = name === "nodes" ? "nodes" : "arcs";
      const { x, y } = sketch.freePlace();
      if (kind === "nodes") draft.addNode(x, y);
      else draft.addArc();
      tables[kind]
        .reveal(draft.content[kind].length - 1)
        ?.querySelector("input")
        ?.select();
    },
  });
  root.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (
      !(event.ctrlKey || event.metaKey) ||
      !"zy".includes(key) ||
      event.target instanceof HTMLInputElement
    )
      return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });

  return {
    update(props) {
      applyTheme(root, props.palettes);
      const isNew = props.epoch !== epoch;
      if (isNew) {
        epoch = props.epoch;
        draft.replace(props.draft, props.work !== work);
        work = props.work;
        sketch.fit();
        sketch.use(draft.content.nodes.length ? "move" : "add");
      }
      Object.assign(sketch, { cut: new Set(props.cut), cycle: new Set(props.cycle) });
      for (const [kind, table] of Object.entries(tables)) {
        const rows = props.faults.map(
          (/** @type {string} */ fault) => new RegExp(`^${kind}, row (\\d+)`, "i").exec(fault)?.[1],
        );
        table.faulty = new Set(rows.map(Number));
      }
      draw(isNew);
    },
    destroy() {
      stopFitting();
      root.remove();
    },
  };
}
