#!/usr/bin/env node
import { check } from "./commands/check.js";
import { docs } from "./commands/docs.js";
import { exportCommand } from "./commands/export.js";
import { importCommand } from "./commands/import.js";
import { infer } from "./commands/infer.js";
import { types } from "./commands/types.js";
import { run } from "./run.js";

run(
  process.argv.slice(2),
  new Map(Object.entries({ check, infer, types, docs, export: exportCommand, import: importCommand })),
);
