// Settings that a running program can edit freely, because no edit can make them invalid.
// Usage: node main.js [FILE]. Without a file, it works in a temporary folder.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { registry, update, ValidationError } from "plainshape";
import { loadSchema } from "plainshape/node";
import { openSettings } from "./open-settings.js";

// The schema file names this rule; code supplies it.
registry.registerRefinement("ordered", ({ min, max }, report) => {
  if (min > max) report({ message: `must not be above max (${max})`, path: ["min"] });
});

const schema = loadSchema(new URL("settings.schema.json", import.meta.url));

function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), "live-settings-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return join(folder, "settings.json");
}

const file = process.argv[2] ?? temporaryFile();
const settings = openSettings(schema, file);

function attempt(edit) {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    console.log(`refused: ${error.message}`);
  }
}

settings.theme = "dark";
settings.volume = 80;
if (settings.mirrors.length === 0) settings.mirrors.push("https://a.example");

attempt(() => {
  settings.volume = 101;
});
attempt(() => settings.mirrors.push("https://b.example", "b.example"));
attempt(() => {
  settings.workers.min = 8;
});

// Fields that depend on each other move in one step.
update(settings, ({ workers }) => {
  workers.min = 8;
  workers.max = 16;
});

// The file has every accepted change, and none of the refused ones.
console.log(JSON.stringify(openSettings(schema, file)));
