// Steps through a run in the page, and lists each step's overlapping, clipped or hidden text.
async (stride) => {
  const player = document.querySelector("[data-testid=player]");
  const trouble = [];
  let measured = 0;
  const meet = (a, b, slack) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
  for (let step = 0; step < Number(player.dataset.steps); step += stride) {
    while (player.dataset.step !== String(step)) await new Promise((go) => setTimeout(go));
    for (const plot of player.querySelectorAll(".ds-plot")) {
      // A chart is left out where long names need its room, and is drawn a frame after it has any.
      const hasRoom = () => plot.checkVisibility() && plot.parentElement.clientHeight > 0;
      for (let frames = 0; frames < 60 && hasRoom() && !plot._fullLayout; frames++) {
        await new Promise(requestAnimationFrame);
      }
      if (!plot.closest(".ds-picture") && !hasRoom()) continue;
      const frame = plot.getBoundingClientRect();
      const texts = [...plot.querySelectorAll(".textpoint text")];
      const boxes = texts.map((text) => text.getBoundingClientRect());
      const ink = player.style.getPropertyValue("--ds-ink");
      const { xaxis, yaxis } = plot._fullLayout;
      const nodes = plot.layout.shapes
        .filter((shape) => shape.path.endsWith("Z") && shape.line.color === ink)
        .map((shape) => [...shape.path.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)]
          .map(([, x, y]) => [frame.left + xaxis.l2p(+x), frame.top + yaxis.l2p(+y)]));
      if (plot.closest(".ds-picture") && !nodes.length) trouble.push("found no node");
      boxes.forEach((box, at) => {
        measured++;
        const say = (what) => trouble.push(`step ${step}: ${texts[at].textContent} ${what}`);
        if (boxes.slice(0, at).some((other) => meet(box, other, 1))) say("overlaps a label");
        if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1
          || box.bottom > frame.bottom + 1) say("is clipped");
        const inside = ([x, y]) => x > box.left + 1 && x < box.right - 1 && y > box.top + 2 && y < box.bottom - 2;
        if (nodes.some((shape) => shape.some(inside))) say("overlaps a node");
      });
    }
    for (const box of player.querySelectorAll(".ds-explanation, .ds-side")) {
      if (box.scrollHeight > box.clientHeight + 1) trouble.push(`step ${step}: ${box.className} is cut off`);
    }
    for (let n = 0; n < stride; n++) document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  }
  return { trouble, measured };
}
