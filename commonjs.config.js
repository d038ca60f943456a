// Copies the built library to dist/cjs as CommonJS, for loaders that can't require an ES module, such as Jest's. Node and
// bundlers take the ES modules for `require` too, so that a program has one registry and one ValidationError.
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist/cjs", { recursive: true, force: true });
const files = readdirSync("dist", { recursive: true }).filter((file) => !/^(?:cli|json-schema.editor)\b/.test(file));

await build({
  entryPoints: files.filter((file) => file.endsWith(".js")).map((file) => `dist/${file}`),
  outbase: "dist",
  outdir: "dist/cjs",
  format: "cjs",
  platform: "node",
  target: "node20",
  logOverride: { "empty-import-meta": "error" },
});
for (const file of files) if (/\.(?:d\.c?ts|cjs)$/.test(file)) cpSync(`dist/${file}`, `dist/cjs/${file}`);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
