/** Blocks of cells as spreadsheets put them on the clipboard. */

/** @import {Kind} from "./draft.js" */

import { COLUMNS } from "./columns.js";

/** @param {string[][]} rows */
export function blockText(rows) {
  /** @type {(cell: string) => string} */
  const quoted = (cell) => (/^"|[\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(quoted).join("\t")).join("\n");
}

/**
 * @param {string} text
 * @param {string} separator
 */
function split(text, separator) {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\n]*))(${separator}|\n|$)`, "gy");
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(cell)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? bare).replace(/\n/g, " ").trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/**
 * The rows of a pasted block, and the field for each of its columns. Under a header row, columns
 * go by their names. Otherwise they go in order from `firstColumn`.
 * @param {string} text
 * @param {Kind} kind
 * @param {number} firstColumn
 * @returns {{rows: string[][], fields: (string | undefined)[], isHeaded: boolean}}
 */
export function readBlock(text, kind, firstColumn) {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  // Without a header, a comma may be a decimal mark or part of a name, so only tabs divide cells.
  for (const separator of ["\t", ",", ";"]) {
    const [header, ...rows] = split(lines, separator);
    const fields = header.map(
      (word) => COLUMNS[kind].find(({ names }) => names.includes(word.toLowerCase()))?.field,
    );
    if (rows.length && 2 * fields.filter(Boolean).length > fields.length)
      return { rows, fields, isHeaded: true };
  }
  const fields = COLUMNS[kind].slice(firstColumn).map(({ field }) => field);
  return { rows: split(lines, "\t"), fields, isHeaded: false };
}
