import { safeJson } from "../issues/display.js";

const WIDTH = 100;

/** JSON that is safe to show: `JSON.stringify` leaves DEL, the C1 controls and the direction overrides raw. */
export function stringify(value: unknown): string {
  return safeJson(value);
}

/** JSON laid out as a person would: the root's entries on lines of their own, and whatever is short on one line. */
export function printJson(value: unknown): string {
  return `${layOut(value, "", 0)}\n`;
}

/** `used` is the length of what stands before the value on its line. */
function layOut(value: unknown, indent: string, used: number): string {
  if (typeof value !== "object" || value === null) return stringify(value);
  const isArray = Array.isArray(value);
  const inner = `${indent}  `;
  const entries: string[] = [];
  for (const [key, child] of Object.entries(value)) {
    const label = isArray ? "" : `${stringify(key)}: `;
    entries.push(label + layOut(child, inner, inner.length + label.length));
  }
  const [open, close] = isArray ? "[]" : "{}";
  const line = open + entries.join(", ") + close;
  const fits = used + line.length < WIDTH && !line.includes("\n");
  if (entries.length === 0 || (fits && (isArray || indent !== ""))) return line;
  // A tuple keeps its type name beside its content: ["array", {
  if (isArray && entries.length === 2 && typeof value[0] === "string" && entries[1].includes("\n")) {
    return `[${entries[0]}, ${entries[1].replaceAll("\n  ", "\n")}]`;
  }
  return `${open}\n${inner}${entries.join(`,\n${inner}`)}\n${indent}${close}`;
}
