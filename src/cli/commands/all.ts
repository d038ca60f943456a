import type { Command } from "../command.js";
import { check } from "./check.js";
import { docs } from "./docs.js";
import { exportCommand } from "./export.js";
import { importCommand } from "./import.js";
import { infer } from "./infer.js";
import { scan } from "./scan.js";
import { types } from "./types.js";

/** Every command by its name, in the order of the help. */
export const commands: ReadonlyMap<string, Command> = new Map(
  Object.entries({ check, scan, infer, types, docs, export: exportCommand, import: importCommand }),
);
