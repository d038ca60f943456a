import { MAX_DEPTH } from "../values/depth.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";
import { display, escapeControls, safeJson } from "./display.js";

/** Tables that share their parts can unfold without bound, so past this many characters a table is shown just once. */
const MAX_REPEATED = 1_000_000;

function leaf(value: unknown): string {
  if (typeof value === "string") return safeJson(value);
  if (typeof value === "bigint") return `${value}n`;
  const hasText = value instanceof URL || value instanceof RegExp || value instanceof Error;
  return hasText ? escapeControls(String(value)) : display(value);
}

/** A value in the notation of `display`, but not cut. `{…}` or `[…]` stands for a table inside itself. */
export function displayWhole(root: unknown): string {
  const open = new Set<unknown>();
  const seen = new Set<unknown>();
  let repeated = 0;
  let output = "";

  function write(value: unknown, isRepeat: boolean): void {
    const add = (text: string): void => {
      output += text;
      if (isRepeat) repeated += text.length;
    };
    const kind = kindOf(value);
    if (!(kind & Kind.Container)) {
      add(leaf(value));
      return;
    }
    const isArray = kind === Kind.Array;
    isRepeat = seen.has(value);
    add(isArray ? "[" : "{");
    if (open.has(value) || open.size >= MAX_DEPTH || (isRepeat && repeated > MAX_REPEATED)) {
      add("…");
    } else {
      seen.add(value);
      open.add(value);
      let separator = "";
      for (const key of isArray ? (value as unknown[]).keys() : Object.keys(value as Table)) {
        add(
          typeof key === "number"
            ? separator
            : `${separator}${/^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(key) ? key : safeJson(key)}: `,
        );
        write((value as Table)[key], isRepeat);
        separator = ", ";
      }
      open.delete(value);
    }
    add(isArray ? "]" : "}");
  }

  write(root, false);
  return output;
}
