// npm run bench -- [FOLDER_OF_REAL_SETS] [--only real,first,records,busy,tables,hostile,bundle,types]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchBundle } from "./bundle.js";
import { benchBusy } from "./busy.js";
import { benchHostile } from "./hostile.js";
import { benchFirstVerdicts, benchRealSets, loadRealSets } from "./real-sets.js";
import { benchRecords, loadRecords } from "./records.js";
import { benchTables } from "./tables.js";
import { benchTypes } from "./types.js";

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
if (positionals.length === 0) console.log("No folder of real sets was given, so those tables are left out.");

// Everything is loaded and run before anything is timed: a library that has seen one schema is faster than in real use.
const sets = positionals.length ? loadRealSets(positionals[0]) : [];
const records = loadRecords();

const parts = {
  real: () => sets.length && benchRealSets(sets),
  first: () => sets.length && benchFirstVerdicts(sets),
  records: () => benchRecords(records),
  busy: () => sets.length && benchBusy(positionals[0]),
  tables: benchTables,
  hostile: benchHostile,
  bundle: benchBundle,
  types: benchTypes,
};
for (const name of values.only?.split(",") ?? Object.keys(parts)) {
  if (!Object.hasOwn(parts, name)) throw new Error(`--only takes ${Object.keys(parts).join(", ")}; got ${name}`);
  await parts[name]();
}
