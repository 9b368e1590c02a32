/**
 * Streamlit calls this on mounting, and again when the data or the theme changes. It loads the
 * module that the data names, mounts it once, and hands it each new set of props.
 *
 * @typedef {object} Context
 * @property {HTMLElement} parent
 * @property {string} base  the address of our routes
 * @property {(message: unknown) => void} send  to Python
 *
 * @typedef {{update: (props: any) => unknown, destroy: () => void}} Widget
 */

/** @param {any} component */
export default function bridge(component) {
  const { parentElement: parent, data } = component;
  // A proxy may serve the app under any path, so the base comes from the page's own address.
  const root = location.pathname.replace(/(\/(learn|graph|compare|practice|theory))?\/?$/, "");
  const base = `${location.origin}${root}/_dualscale`;
  const files = `${base}/files/${data.version}`;
  parent.sendToPython = (/** @type {unknown} */ message) =>
    component.setStateValue("message", { content: message, nonce: Math.random() });
  parent.widget ??= Promise.all([
    import(`${files}/${data.module}.js`),
    ...data.needs.map((/** @type {string} */ name) => load(`${files}/${name}`)),
  ]).then(([module]) =>
    module.mount({
      parent,
      base,
      send: (/** @type {unknown} */ message) => parent.sendToPython(message),
    }),
  );
  /** @type {Promise<Widget>} */
  const widget = parent.widget;
  widget.then((mounted) => mounted.update(data.props));
  return () => {
    parent.widget = undefined;
    widget.then((mounted) => mounted.destroy());
  };
}

/**
 * Adds a script or a style sheet to the page, once.
 * @param {string} url
 * @returns {Promise<unknown>}
 */
function load(url) {
  const page = /** @type {any} */ (window);
  page.dualscaleLoads ??= {};
  page.dualscaleLoads[url] ??= new Promise((onload, onerror) => {
    const [tag, source] = url.endsWith(".css")
      ? ["link", { rel: "stylesheet", href: url }]
      : ["script", { src: url }];
    document.head.append(Object.assign(document.createElement(tag), source, { onload, onerror }));
  });
  return page.dualscaleLoads[url];
}
