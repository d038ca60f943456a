import { Kind } from "../values/kinds.js";

/** The kinds that each built-in type accepts outright. */
export const typeKinds: ReadonlyMap<string, Kind> = new Map([
  ["string", Kind.String],
  ["number", Kind.Number],
  ["integer", Kind.Integer],
  ["boolean", Kind.Boolean],
  ["bigint", Kind.BigInt],
  ["symbol", Kind.Symbol],
  ["null", Kind.Null],
  ["table", Kind.Table],
  ["object", Kind.Table],
  ["array", Kind.Array],
  ["function", Kind.Function],
  ["callable", Kind.Function],
  ["thread", Kind.Thread],
  ["userdata", Kind.Userdata],
  ["nil", Kind.Missing | Kind.Null],
  ["true", Kind.True],
  ["false", Kind.False],
  ["truthy", Kind.True | Kind.Fraction | Kind.Infinite | Kind.Symbol | Kind.Function | Kind.Object],
  ["falsy", Kind.Missing | Kind.Null | Kind.False | Kind.NotANumber],
  ["any", Kind.Present],
  ["never", Kind.None],
]);

/** A type's name without the `?` that makes it optional. */
export const bareName = (text: string): string => (text[text.length - 1] === "?" ? text.slice(0, -1) : text);

/** The names that `registerPathTypes` adds. */
export const pathTypes = ["path", "file", "dir", "link", "fifo", "socket", "block", "char", "device"] as const;

/** The template that a path type is registered with. */
export function pathText(name: string): string {
  return name === "path" ? "{{value}} is not a valid path" : "{{value}} is not a valid {{expected}} path";
}
