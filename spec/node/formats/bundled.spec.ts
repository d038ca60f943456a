import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { scratch } from "../../support/scratch.js";

const entry = fileURLToPath(new URL("../../../dist/node/index.js", import.meta.url));

const FILES = { "a.json": "[1,", "b.yaml": "a: 1", "c.yaml": "a: [", "d.toml": "a = 1", "e.toml": "a =" };

const PROGRAM = `import { checkFile } from ${JSON.stringify(entry)};
(async () => {
  for (const file of process.argv.slice(2)) {
    for await (const { line, column, code } of checkFile(file, { a: "string" })) console.log(file, line, column, code);
  }
})();`;

test.each([
  ["esm", "app.mjs"],
  ["cjs", "app.cjs"],
])("plainshape/node reads every format from a bundle in %s, with no node_modules", async (format, name) => {
  const cwd = scratch(FILES);
  const stdin = { contents: PROGRAM, resolveDir: cwd };
  const { warnings } = await build({ stdin, bundle: true, platform: "node", format, outfile: join(cwd, name) });
  expect(warnings).toEqual([]);
  const printed = execFileSync(process.execPath, [name, ...Object.keys(FILES)], { cwd, encoding: "utf8" });
  expect(printed.trim().split("\n")).toEqual([
    "a.json 1 4 syntax",
    "b.yaml 1 4 invalid_type",
    "c.yaml 1 5 syntax",
    "d.toml 1 5 invalid_type",
    "e.toml 1 4 syntax",
  ]);
});
