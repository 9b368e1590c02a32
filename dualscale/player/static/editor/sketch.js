/** @import {Draft, Kind} from "./draft.js" */

/** @typedef {{x: number, y: number}} Point */

const [WIDTH, HEIGHT, MARGIN] = [760, 440, 55];
export const MOST_DRAWN = { nodes: 200, arcs: 700 };

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function add(parent, tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return parent.appendChild(element);
}

/** @type {(from: Point, to: Point, distance: number) => Point} */
const toward = (from, to, distance) => {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
};

/** The editor's picture, on which nodes and arcs are added, dragged, connected and deleted. */
export class Sketch {
  tool = "move";
  /** The names of the bottleneck cut. */
  cut = new Set();
  /** The indexes of a cycle without a limit. */
  cycle = new Set();
  /** @type {(kind: Kind, index: number) => void} */
  onselect = () => {};
  /** A node that is being dragged, or that the next arc starts at. */
  #held = -1;
  #map = { x: [1, 0], y: [-1, HEIGHT] };

  /**
   * @param {SVGSVGElement} svg
   * @param {Draft} draft
   */
  constructor(svg, draft) {
    this.svg = svg;
    this.draft = draft;
    svg.setAttribute("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
    svg.addEventListener("pointerdown", (event) => this.#press(event));
    svg.addEventListener("pointermove", (event) => this.#drag(event));
    svg.addEventListener("pointerup", (event) => this.#release(event));
  }

  /** @param {string} tool */
  use(tool) {
    this.tool = tool;
    this.#held = -1;
    this.draw();
  }

  /** Chooses the scale, so that the nodes' own coordinates fill the picture. */
  fit() {
    /** @type {(axis: "x" | "y", size: number, sign: number) => number[]} */
    const along = (axis, size, sign) => {
      const values = this.draft.content.nodes.map((node) => node[axis]);
      const [least, most] = values.length
        ? [Math.min(...values), Math.max(...values)]
        : [size / 2, size / 2];
      const scale = sign * (most > least ? (size - 2 * MARGIN) / (most - least) : 1);
      return [scale, size / 2 - (scale * (least + most)) / 2];
    };
    const [x, y] = [along("x", WIDTH, 1), along("y", HEIGHT, -1)];
    // A row of nodes must not be stretched into a zigzag.
    const most = 4 * Math.min(x[0], -y[0]);
    /** @type {(map: number[], size: number) => number[]} */
    const capped = ([scale, shift], size) => {
      const share = Math.min(1, most / Math.abs(scale));
      return [scale * share, size / 2 + (shift - size / 2) * share];
    };
    this.#map = { x: capped(x, WIDTH), y: capped(y, HEIGHT) };
  }

  /** A place for a node that is added without a click. */
  freePlace() {
    const points = this.#points();
    const places = Array.from({ length: 35 }, (_, at) => ({
      x: 80 + (at % 7) * 100,
      y: 60 + Math.floor(at / 7) * 80,
    }));
    /** @type {(place: Point) => number} */
    const room = (place) =>
      Math.min(240, ...points.map(({ x, y }) => Math.hypot(x - place.x, y - place.y)));
    return this.#own(places.reduce((best, place) => (room(place) > room(best) ? place : best)));
  }

  #points() {
    const { x, y } = this.#map;
    return this.draft.content.nodes.map((node) => ({
      x: node.x * x[0] + x[1],
      y: node.y * y[0] + y[1],
    }));
  }

  /** @type {(point: Point) => Point} */
  #own = (point) => {
    const { x, y } = this.#map;
    /** @type {(value: number, size: number, map: number[]) => number} */
    const back = (value, size, [scale, shift]) =>
      Number(
        ((Math.round(Math.min(Math.max(value, 24), size - 24)) - shift) / scale).toPrecision(9),
      );
    return { x: back(point.x, WIDTH, x), y: back(point.y, HEIGHT, y) };
  };

  /** @param {PointerEvent} event */
  #hit(event) {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      this.svg.getScreenCTM()?.inverse(),
    );
    const under = document.elementFromPoint(event.clientX, event.clientY);
    /** @type {(name: string) => number} */
    const index = (name) => Number(under?.closest(`[${name}]`)?.getAttribute(name) ?? -1);
    return { point, node: index("data-node"), arc: index("data-arc") };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const { point, node, arc } = this.#hit(event);
    const { draft, tool } = this;
    if (event.button !== 0) return;
    if (tool === "delete") {
      if (Math.max(node, arc) >= 0)
        draft.remove(node >= 0 ? "nodes" : "arcs", node >= 0 ? node : arc);
    } else if (tool === "connect" && this.#held >= 0 && node >= 0) {
      this.#connect(node);
    } else if (tool === "add" && node < 0) {
      const { x, y } = this.#own(point);
      draft.addNode(x, y);
    } else {
      this.#held = node;
      if (node >= 0) this.svg.setPointerCapture(event.pointerId);
      if (Math.max(node, arc) >= 0)
        this.onselect(node >= 0 ? "nodes" : "arcs", node >= 0 ? node : arc);
      this.draw();
    }
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (this.#held < 0) return;
    const { point } = this.#hit(event);
    if (this.tool !== "connect")
      Object.assign(this.draft.content.nodes[this.#held], this.#own(point));
    this.draw(point);
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const { node } = this.#hit(event);
    if (this.#held < 0) return;
    if (this.tool !== "connect") {
      this.#held = -1;
      this.draft.commit();
      this.draw();
    } else if (node >= 0 && node !== this.#held) {
      this.#connect(node);
    }
  }

  /** @param {number} head */
  #connect(head) {
    const { nodes } = this.draft.content;
    const tail = nodes[this.#held]?.name;
    this.#held = -1;
    this.draft.addArc(tail, nodes[head].name);
  }

  /** @param {Point} [pointer] */
  draw(pointer) {
    const { svg } = this;
    const { nodes, arcs } = this.draft.content;
    svg.replaceChildren();
    svg.dataset.tool = this.tool;
    const middle = { x: WIDTH / 2, y: HEIGHT / 2, class: "ds-faint" };
    if (nodes.length > MOST_DRAWN.nodes || arcs.length > MOST_DRAWN.arcs) {
      add(
        svg,
        "text",
        middle,
        "Too large to draw here. Edit it in the tables; “Step through” draws an overview.",
      );
      return;
    }
    if (!nodes.length) add(svg, "text", middle, "Click anywhere to add a node.");
    const points = this.#points();
    const radius = nodes.length > 24 ? 12 : 20;
    this.#drawArcs(points, radius);
    if (pointer && this.tool === "connect" && points[this.#held]) {
      const from = points[this.#held];
      add(svg, "path", { d: `M${from.x},${from.y} L${pointer.x},${pointer.y}`, class: "ds-band" });
    }
    for (const [index, { name, supply }] of nodes.entries()) {
      const { x, y } = points[index];
      const classes = `ds-node${this.cut.has(name) ? " ds-blocked" : ""}${index === this.#held ? " ds-held" : ""}`;
      const group = add(svg, "g", {
        class: classes,
        "data-node": index,
        transform: `translate(${x} ${y})`,
      });
      const shown = name.length > 14 ? `${name.slice(0, 13)}…` : name;
      const half = Math.max(radius, shown.length * 4.2 + 4);
      add(group, "title", {}, name);
      add(group, "rect", { x: -half, y: -radius, width: 2 * half, height: 2 * radius, rx: radius });
      add(group, "text", {}, shown);
      const words = /^\s*[-−]/.test(supply)
        ? `receives ${supply.trim().slice(1)}`
        : `sends ${supply}`;
      if (/[1-9]/.test(supply))
        add(
          group,
          "text",
          { y: (radius + 10) * (y < HEIGHT / 3 ? -1 : 1), class: "ds-supply" },
          words,
        );
    }
  }

  /**
   * @param {Point[]} points
   * @param {number} radius
   */
  #drawArcs(points, radius) {
    const { nodes, arcs } = this.draft.content;
    const indexOf = new Map(nodes.map((node, index) => [node.name, index]));
    /** @type {Map<string, number>} */
    const copies = new Map();
    /** @type {Point[]} */
    const labels = [];
    const pairs = new Set(arcs.map(({ tail, head }) => JSON.stringify([tail, head])));
    for (const [index, { tail, head, cost, lower, upper }] of arcs.entries()) {
      const [from, to] = [points[indexOf.get(tail) ?? -1], points[indexOf.get(head) ?? -1]];
      if (!from || !to) continue;
      const pair = JSON.stringify([tail, head]);
      const copy = copies.get(pair) ?? Number(pairs.has(JSON.stringify([head, tail]))) / 2;
      copies.set(pair, copy + 1);
      const [first, second] = controls(from, to, copy, points, radius);
      const [start, tip] = [
        toward(from, first, radius),
        toward(to, second, Math.max(radius, Math.min(head.length, 14) * 4.2 + 4) + 2),
      ];
      const base = toward(tip, second, 11);
      const [across, down] = [(tip.y - base.y) * 0.4, (base.x - tip.x) * 0.4];
      const group = add(this.svg, "g", {
        class: `ds-arc${this.cycle.has(index) ? " ds-blocked" : ""}`,
        "data-arc": index,
      });
      const d = `M${start.x},${start.y} C${first.x},${first.y} ${second.x},${second.y} ${base.x},${base.y}`;
      add(group, "path", { d, class: "ds-grip" });
      add(group, "path", { d });
      add(group, "polygon", {
        points: [
          tip.x,
          tip.y,
          base.x + across,
          base.y + down,
          base.x - across,
          base.y - down,
        ].join(),
      });
      const words = `c ${cost} [${lower || 0}, ${upper || "∞"}]`;
      add(group, "title", {}, `${tail}→${head}: ${words}`);
      const place = [0.5, 0.35, 0.65, 0.22, 0.78]
        .map((t) => onCurve([from, first, second, to], t))
        .find((at) =>
          [...labels, ...points].every(
            ({ x, y }) => Math.abs(x - at.x) > words.length * 5.6 || Math.abs(y - at.y) > 24,
          ),
        );
      if (!place || arcs.length > 40) continue;
      labels.push(place);
      add(group, "text", place, words);
    }
  }
}

/** @type {(curve: Point[], t: number) => Point} */
const onCurve = (curve, t) => {
  const weights = [(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t ** 2, t ** 3];
  /** @type {(axis: "x" | "y") => number} */
  const sum = (axis) => curve.reduce((total, point, at) => total + point[axis] * weights[at], 0);
  return { x: sum("x"), y: sum("y") };
};

/**
 * A curve's control points. It bends away from its twins, and round any node in its way. Python
 * routes the player's arcs, but cannot keep up with a drag.
 * @param {Point} from
 * @param {Point} to
 * @param {number} copy
 * @param {Point[]} nodes
 * @param {number} radius
 */
function controls(from, to, copy, nodes, radius) {
  if (from === to)
    return [-1, 1].map((side) => ({
      x: from.x + side * (40 + 14 * copy),
      y: from.y - 52 - 24 * copy,
    }));
  const normal = toward({ x: 0, y: 0 }, { x: to.y - from.y, y: from.x - to.x }, 1);
  const options = [0, 1, -1, 2, -2].map((detour) =>
    [1 / 3, 2 / 3].map((share) => {
      const bend = 44 * copy + 2.4 * radius * detour;
      return {
        x: from.x + (to.x - from.x) * share + normal.x * bend,
        y: from.y + (to.y - from.y) * share + normal.y * bend,
      };
    }),
  );
  const others = nodes.length > 60 ? [] : nodes.filter((node) => node !== from && node !== to);
  const isClear = (/** @type {Point[]} */ inner) =>
    Array.from({ length: 19 }, (_, at) => onCurve([from, ...inner, to], (at + 1) / 20)).every(
      (point) => others.every(({ x, y }) => Math.hypot(x - point.x, y - point.y) > radius + 4),
    );
  return options.find(isClear) ?? options[0];
}
