import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { makeTable, subscribe } from "plainshape";

function read(file) {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    if (error.code === "ENOENT") return undefined;
    throw new Error(`can't read ${file}: ${error.message}`, { cause: error });
  }
}

/** A rename replaces the file in one step, so a reader or a crash finds the old settings or the new, never half. */
function saveAtomically(file, text) {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The settings in `file`, or the defaults if there is none yet. Each accepted change is saved there. */
export function openSettings(schema, file) {
  const settings = makeTable(schema, { path: "settings", initial: read(file) });
  subscribe(settings, () => saveAtomically(file, `${JSON.stringify(settings, null, 2)}\n`));
  return settings;
}
