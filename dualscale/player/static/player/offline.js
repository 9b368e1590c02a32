/** @import {Outline, Source} from "../shared/types.js" */
import { unpack } from "../shared/unpack.js";
import { Player } from "./player.js";

/** @implements {Source} */
class PackedSource {
  computing = false;
  onchange = () => {};

  /** @param {{outline: Outline, pool: any[], index: Record<string, number[]>}} packed */
  constructor({ outline, pool, index }) {
    this.outline = outline;
    this.pool = pool;
    this.index = index;
  }

  /**
   * @param {number} step
   * @param {string[]} names
   */
  async parts(step, names) {
    return names.map((name) => {
      // A large graph's file has a chart only for the arc that each step is about.
      const places = this.index[name] ?? this.index.arc;
      return this.pool[places[step] ?? places[0]];
    });
  }
}

const [library, lesson] = await Promise.all([unpack("plotly"), unpack("lesson")]);
document.head.appendChild(document.createElement("script")).textContent = library;
const packed = JSON.parse(lesson);
const player = new Player(document.body, new PackedSource(packed), packed.palettes);
const follow = () => player.open(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
player.onplace = (place) => {
  try {
    history.replaceState(null, "", `#${new URLSearchParams(place)}`);
  } catch {
    // A notebook's frame has no address, and Safari refuses a long burst of changes.
  }
};
addEventListener("hashchange", follow);
follow();
