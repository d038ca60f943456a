// Writing GitHub Flavored Markdown in which users' text stays text.

import { escapeControls, safeJson } from "../../issues/display.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

// An underscore inside a word is inert. Bare addresses are broken up too: a renderer would link them, escapes and all.
const MARKUP = /[\\`*[\]|~#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\.|@/giu;

function escapeLine(line: string): string {
  return escapeControls(line)
    .replace(MARKUP, "\\$&")
    .replace(/[&<>]/g, (char) => ENTITIES[char]);
}

/** Text for a paragraph, a list item or a cell. */
export function prose(text: string): string {
  const lines = text
    .replaceAll("\t", " ")
    .trim()
    .split(/\r\n?|\n/);
  return lines
    .map(escapeLine)
    .join("<br>")
    .replace(/^[-+]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

/** Text as code, on one line. */
export function code(raw: string): string {
  const text = escapeControls(raw);
  // In a table's code span, renderers disagree on whether this pipe ends the cell.
  if (text.includes("\\|")) return `<code>${escapeLine(text)}</code>`;
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longest + 1);
  const padding = /^`|`$/.test(text) ? " " : "";
  return fence + padding + text + padding + fence;
}

/** A name on one line, quoted if it has characters that would not show. */
export function visible(name: string): string {
  return /^$|^[\s"]|\s$/.test(name) || escapeControls(name) !== name ? safeJson(name) : name;
}

/** A name as prose. */
export const nameText = (name: string): string => prose(visible(name));

/** A table, without the columns that are empty in every row. */
export function table(header: string[], rows: string[][]): string {
  const used = header.flatMap((_, column) => (rows.some((row) => row[column] !== "") ? column : []));
  // Prose has its pipes escaped already; a code span needs that in a table alone.
  const line = (cells: string[]): string =>
    `| ${used.map((column) => cells[column].replace(/(?<!\\)\|/g, "\\|")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

/** The anchor that GitHub, and most sites after it, give a heading. */
export function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, "")
    .replaceAll(" ", "-");
}
