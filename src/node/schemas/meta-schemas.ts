// The build replaces this module with the texts that it gathers (see src/cli/write-schema.ts). So the package that
// they come from is not installed with ours, a bundler has nothing to follow, and a text is parsed only if it is used.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { drafts } from "../../json-schema/names.js";

const require = createRequire(import.meta.url);
const folder = dirname(dirname(require.resolve("@hyperjump/json-schema")));

/** The terms on which the texts are passed on. */
export const licence: string = readFileSync(join(folder, "LICENSE"), "utf8");

/** The standard meta-schemas as JSON, by their paths on json-schema.org. */
export const metaSchemas: Record<string, string> = {};

for (const draft of drafts) {
  for (const name of readdirSync(join(folder, draft), { recursive: true, encoding: "utf8" })) {
    if (!/^(?:schema|meta.+)\.js$/.test(name)) continue;
    const schema = require(join(folder, draft, name)).default;
    metaSchemas[new URL(schema.$id ?? schema.id).pathname] = JSON.stringify(schema);
  }
}
