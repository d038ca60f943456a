import { MAX_DEPTH } from "../../../values/depth.js";
import type { Table } from "../../../values/kinds.js";
import { Stop } from "../document.js";
import { loadToml } from "../libraries.cjs";
import { explain } from "./errors.js";

let library: typeof import("smol-toml");

/** The table as smol-toml reads it, with dates as objects and large integers as bigints. Throws `Stop` at a fault. */
export function parseToml(text: string): Table {
  library ??= loadToml();
  try {
    return library.parse(text, { integersAsBigInt: "asNeeded", maxDepth: MAX_DEPTH - 1 });
  } catch (error) {
    throw error instanceof library.TomlError ? new Stop(explain(error, text)) : error;
  }
}
