/** @import {Context, Widget} from "../shell/bridge.js" */
import { createRoot, part, setHtml } from "../shared/dom.js";
import { PHONE, Plot } from "../shared/plot.js";
import { applyTheme } from "../shared/theme.js";
import { fitToPage } from "../shell/fit.js";

/**
 * The practice page's picture. Each node that may be picked has a real button over it.
 * @param {Context} context
 * @returns {Widget}
 */
export function mount({ parent, send }) {
  const root = createRoot(
    parent,
    "board",
    `<div class="ds-picture" data-part="picture"></div>
     <div class="ds-picks" data-part="picks" role="group" aria-label="The nodes of X"></div>
     <p class="ds-legend" data-part="legend"></p>`,
  );
  const plot = new Plot(part(root, "picture"), true);
  const picks = part(root, "picks");
  const stopFitting = fitToPage(parent);
  /** @type {string | null | undefined} */
  let epoch;
  /** @type {Set<number>} */
  let picked = new Set();

  const showPicks = () => {
    const { left, top, scale } = plot.placed;
    const spots = plot.figure?.hotspots.filter((spot) => spot[2].startsWith("node:")) ?? [];
    for (const [node, button] of [...picks.children].entries()) {
      const [x, y] = spots[node]?.[0][0] ?? [0, 0];
      button.setAttribute("aria-pressed", String(picked.has(node)));
      button.style.cssText = `--x:${left + x * scale}px;--y:${top + y * scale}px;--unit:${scale}px`;
    }
  };
  plot.ondraw = showPicks;

  /** @type {(name: string, node: number) => HTMLElement} */
  const pickButton = (name, node) => {
    const button = Object.assign(document.createElement("button"), { textContent: name });
    button.addEventListener("click", () => {
      if (!picked.delete(node)) picked.add(node);
      showPicks();
      send({ epoch, nodes: [...picked] });
    });
    return button;
  };

  return {
    async update(props) {
      // Within an epoch our clicks may be ahead of what Python has heard.
      if (props.epoch !== epoch) {
        epoch = props.epoch;
        picked = new Set(props.picked);
        picks.replaceChildren(...props.names.map(pickButton));
      }
      const figure = props.figures[PHONE.matches ? "tall" : "wide"];
      root.classList.toggle("ds-dense", props.dense);
      root.classList.toggle("ds-small-nodes", props.names.length > 24);
      setHtml(part(root, "legend"), figure.legend);
      await plot.draw(figure, applyTheme(root, props.palettes));
      showPicks();
    },
    destroy() {
      stopFitting();
      plot.destroy();
      root.remove();
    },
  };
}
