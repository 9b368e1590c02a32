/** @import {Plot} from "../shared/plot.js" */
import { download, part } from "../shared/dom.js";

/**
 * What only the app can do for the player.
 * @typedef {object} Host
 * @property {(place: Record<string, string>) => string | null} link  null if the graph is too large
 * @property {(name: string, steps: string) => Promise<Response>} file
 */

/** The Link and Export dialogs. */
export class Sharing {
  /**
   * @param {HTMLElement} root
   * @param {Host | undefined} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    part(root, "files").hidden = !host;
  }

  /** @param {Record<string, string>} place */
  async link(place) {
    const address = this.host
      ? this.host.link(place)
      : `${location.href.split("#")[0]}#${new URLSearchParams(place)}`;
    const [field, message] = [part(this.root, "address"), part(this.root, "linked")];
    field.hidden = !address;
    field.value = address ?? "";
    part(this.root, "link").querySelector("[data-do=file]").hidden = Boolean(address);
    part(this.root, "link").showModal();
    message.textContent = address
      ? "Copy this address. It opens on this graph, algorithm, view and step."
      : "This graph is too large for a link. Download it, and send the file instead.";
    if (!address) return;
    field.select();
    // The clipboard is closed to pages on plain HTTP, such as those on a class network.
    const copied = await navigator.clipboard?.writeText(address).then(
      () => true,
      () => false,
    );
    if (copied) message.textContent = "Copied. It opens on this graph, algorithm, view and step.";
  }

  /**
   * @param {Plot} plot
   * @param {"svg" | "png"} format
   * @param {number} step
   */
  async image(plot, format, step) {
    download(await plot.image(format), `step-${step}.${format}`);
  }

  /** @param {string} name */
  async file(name) {
    const message = part(this.root, "exported");
    message.textContent = "Working…";
    const response = await this.host
      ?.file(name, part(this.root, "range").value.trim())
      .catch(() => null);
    if (!response?.ok) {
      message.textContent =
        (await response?.text()) ?? "The app does not answer. Is it still running?";
      return;
    }
    const url = URL.createObjectURL(await response.blob());
    download(url, name);
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
    message.textContent = `Saved ${name}. ${decodeURIComponent(response.headers.get("X-Note") ?? "")}`;
  }
}
