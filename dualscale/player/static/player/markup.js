import { button, STEP_BUTTONS } from "../shared/buttons.js";

const EXPLANATION = `
  <p class="ds-context" data-part="context"></p>
  <h2 data-part="headline"></h2>
  <p class="ds-body" data-part="body"></p>
  <table class="ds-sum"><tbody data-part="sum"></tbody></table>`;

const KEYS = [
  ["→ ↓ PageDown", "Next"],
  ["← ↑ PageUp", "Back"],
  ["Shift + → ←", "Next or previous phase"],
  ["Home, End", "First or last step"],
  ["Space", "Play or pause"],
  ["1 2 3 4", "Map, heights, trapped surplus, tables"],
  ["P or F", "Present in full screen (Esc leaves)"],
  ["M", "Move by a line, a cut or a phase"],
  ["A", "Ask the class: hold back each answer"],
  ["+ − 0", "Zoom in, out, or to the whole graph"],
  ["?", "This list"],
];

/**
 * @param {string} name
 * @param {string} title
 * @param {string} content
 */
const dialog = (name, title, content) => `
  <dialog data-part="${name}" aria-label="${title}">
    <h2>${title}</h2>${content}
    <form method="dialog"><button>Close</button></form>
  </dialog>`;

export const PLAYER = `
<div class="ds-top">
  <b class="ds-title" data-part="title"></b>
  <div role="group" aria-label="View">
    ${button("view", "map", "Map")}${button("view", "heights", "Heights")}
    ${button("view", "surplus", "Trapped surplus")}${button("view", "tables", "Tables")}
  </div>
</div>
<div class="ds-stage">
  <div class="ds-picture" data-part="picture">
    <div class="ds-zoom" role="group" aria-label="Zoom">
      ${button("zoom", "1.5", "+", "Zoom in")}${button("zoom", "0", "Fit", "Fit the whole graph")}
    </div>
  </div>
  <div class="ds-tables" data-part="tables" tabindex="0" aria-label="Tables" hidden></div>
  <p class="ds-legend" data-part="legend"></p>
</div>
<div class="ds-timeline" data-part="timeline" role="slider" tabindex="0" aria-label="Timeline" aria-valuemin="0">
  <i class="ds-veil"></i><i class="ds-cursor"></i><b data-part="objective"></b>
</div>
<div class="ds-side">
  <section class="ds-explanation" aria-live="polite" aria-label="Explanation">${EXPLANATION}</section>
  <ol class="ds-code" data-part="code" aria-label="Pseudocode"></ol>
  <div class="ds-panels" role="group" aria-label="Reason">
    ${button("panel", "why", "Why this ε")}${button("panel", "arc", "One arc")}
    ${button("panel", "bound", "The bound")}<small data-part="hint">Click an arc</small>
  </div>
  <div class="ds-panel" data-part="panel"></div>
</div>
<div class="ds-controls">
  <div role="group" aria-label="Stepping">
    ${STEP_BUTTONS}
    <button type="button" data-do="play" data-part="play">Play</button>
  </div>
  <div role="group" aria-label="Speed and phases">
    <select data-part="speed" aria-label="Speed">
      <option value="0.5">½×</option><option value="1" selected>1×</option>
      <option value="2">2×</option><option value="4">4×</option><option value="16">16×</option>
    </select>
    ${button("phase", "-1", "Previous phase")}${button("phase", "1", "Next phase")}
  </div>
  <span class="ds-status"><span data-part="status" role="status"></span>
    <button type="button" data-do="compute" data-part="compute" hidden></button></span>
  <div role="group" aria-label="Classroom" class="ds-classroom">
    <select data-part="stride" aria-label="A press moves">
      <option value="line">By line</option><option value="cut">By cut</option>
      <option value="phase">By phase</option>
    </select>
    <button type="button" data-do="ask" data-part="ask">Ask the class</button>
    ${button("link", "", "Link")}${button("open", "export", "Export")}
    <button type="button" data-do="present" data-part="present">Present</button>
    ${button("open", "help", "?", "Keys")}
  </div>
</div>
${dialog("help", "Keys", `<table>${KEYS.map(([key, job]) => `<tr><th>${key}</th><td>${job}</td></tr>`).join("")}</table>`)}
${dialog(
  "link",
  "Link to this step",
  `<input readonly data-part="address" aria-label="Link"><p data-part="linked" role="status"></p>
   ${button("file", "problem.json", "Download the graph")}`,
)}
${dialog(
  "export",
  "Export",
  `<p>This picture: ${button("image", "svg", "SVG")} ${button("image", "png", "PNG")}</p>
   <div data-part="files">
     <p>The run: ${button("file", "lesson.html", "One HTML file")} ${button("file", "slides.tex", "Beamer slides")}
       ${button("file", "handout.html", "Printable handout")} ${button("file", "iterations.csv", "Table as CSV")}</p>
     <p><label>Steps <input data-part="range" placeholder="all, or FROM:TO"></label></p>
   </div>
   <p data-part="exported" role="status"></p>`,
)}`;
