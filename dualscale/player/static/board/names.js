const SEPARATOR = /^(?:[\s,;{}→]|->|[->])/;

/**
 * The nodes that a text names, in order. Names may run together, as in “ABC”, and may hold commas
 * or spaces themselves, so the longest name that fits is taken. Case only breaks ties.
 * @param {string} text
 * @param {string[]} names
 * @returns {{nodes: number[], unknown: string}} `unknown` is the first word that names no node
 */
export function nodesIn(text, names) {
  const nodes = [];
  let word = text;
  for (let rest = text; rest; ) {
    const score = (/** @type {string} */ name) =>
      rest.slice(0, name.length).toLowerCase() === name.toLowerCase()
        ? 2 * name.length + Number(rest.startsWith(name))
        : 0;
    const scores = names.map((name) => name && score(name)).map(Number);
    const node = scores.indexOf(Math.max(1, ...scores));
    const separator = rest.match(SEPARATOR)?.[0];
    if (node >= 0) nodes.push(node);
    else if (!separator) return { nodes, unknown: word.split(/[\s,;{}→]/)[0] };
    rest = rest.slice((names[node] ?? separator).length);
    if (node < 0) word = rest;
  }
  return { nodes, unknown: "" };
}
