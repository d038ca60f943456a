// Joins the many files of `yaml` into one, and the check command into another, for a quick start. Run after tsc.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const licence = (name, file) => `/*! ${name}\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}*/\n`;

const common = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  mainFields: ["module", "main"],
  minify: true,
  lineLimit: 200,
  // V8 builds a literal's Unicode classes as it parses the file, and those in `new RegExp` only when they are reached.
  supported: { "regexp-unicode-property-escapes": false },
};

/** One character beyond ASCII, as esbuild leaves in patterns, makes Node decode and V8 scan the whole file the slow way. */
async function bundle(options) {
  const [{ path, text }] = (await build({ ...common, ...options, write: false })).outputFiles;
  const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, text.replace(/[\x80-\uffff]/g, escaped), { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}

await bundle({
  stdin: {
    contents: 'export { Composer, Lexer, Parser, isAlias, isMap, isScalar, isSeq } from "yaml";',
    resolveDir: ".",
  },
  // The build for Node requires "process", which fails in a user's bundle of ES modules. The browser's doesn't, and
  // what is not used can be left out of it.
  platform: "browser",
  outfile: "dist/node/formats/yaml.cjs",
  footer: { js: licence("yaml", "LICENSE") },
});

const loader = "dist/node/formats/libraries.cjs";
writeFileSync(loader, readFileSync(loader, "utf8").replace('require("yaml")', 'require("./yaml.cjs")'));

await bundle({
  entryPoints: ["dist/cli/bin.js"],
  outfile: "dist/cli/bin.cjs",
  // The parsers stay out, so that a run that needs none doesn't wait for V8 to read them.
  external: ["./main.js", "js-yaml", "smol-toml", "./dist/node/formats/yaml.cjs"],
  define: { "import.meta.url": "__filename" },
  footer: { js: licence("fast-deep-equal", "LICENSE") },
});
