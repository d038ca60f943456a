import { Kind, kindOf, type Table, tagOf } from "../values/kinds.js";
import type { Path } from "./issue.js";

const MAX_LENGTH = 80;

// Controls, line separators, text-direction overrides, and halves of a surrogate pair.
const UNSAFE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** Text with every character that could steer a terminal written as an escape. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** JSON text that is safe to show. */
export const safeJson = (value: unknown): string => escapeControls(JSON.stringify(value));

function cut(text: string): string {
  if (text.length <= MAX_LENGTH) return text;
  return `${text.slice(0, MAX_LENGTH - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

function quote(text: string): string {
  if (text.length < MAX_LENGTH && /^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  return safeJson(text.slice(0, MAX_LENGTH));
}

const isPlainKey = (key: string): boolean => key.length <= MAX_LENGTH && /^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(key);

/** Stops once `room` characters are written, so huge and cyclic values cost no more than small ones. */
function render(value: unknown, room: number): string {
  const kind = kindOf(value);
  if (kind === Kind.String) return quote(value as string);
  if (kind === Kind.Missing) return "no value";
  if (kind === Kind.BigInt) return `${value}n`;
  if (kind === Kind.Function) return "function";
  if (kind === Kind.Userdata && value instanceof Date && tagOf(value) === "Date") {
    return value.toJSON() ? `Date ${value.toJSON()}` : "an invalid Date";
  }
  if (!(kind & Kind.Container)) return escapeControls(kind & Kind.Object ? tagOf(value) : String(value));
  const isArray = kind === Kind.Array;
  let text = "";
  for (const key of isArray ? (value as unknown[]).keys() : Object.keys(value as Table)) {
    if (text.length >= room) break;
    if (text) text += ", ";
    if (typeof key === "string") text += `${isPlainKey(key) ? key : quote(key)}: `;
    text += render((value as Table)[key], room - text.length - 1);
  }
  return isArray ? `[${text}]` : `{${text}}`;
}

/** A value as a message shows it: strings quoted, escaped, and cut at 80 characters. */
export function display(value: unknown): string {
  return typeof value === "number" ? `${value}` : cut(render(value, MAX_LENGTH));
}

/** A path as code would spell it: `servers[0].port`, `env["a.b"]`. Empty for the root. */
export function formatPath(path: Readonly<Path>): string {
  let text = "";
  for (const key of path) {
    if (typeof key === "number" || !isPlainKey(key)) text += `[${display(key)}]`;
    else text += text ? `.${key}` : key;
  }
  return text;
}

/** `a`, `a or b`, `a, b or c`; a long list ends in a count. */
export function listChoices(choices: readonly string[], total: number = choices.length): string {
  const shown = choices.slice(0, 10);
  const last = total > shown.length ? `${total - shown.length} more` : shown.pop();
  return shown.length ? `${shown.join(", ")} or ${last}` : (last ?? "nothing");
}
