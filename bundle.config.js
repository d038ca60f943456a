// Joins the check command into one CommonJS file, and the many files of `yaml` into a second, for a quick start.
// Run after tsc.
import { readFileSync } from "node:fs";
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

await build({
  ...common,
  entryPoints: ["dist/cli/bin.js"],
  outfile: "dist/cli/bin.cjs",
  // The parsers stay out, so that a run that needs none doesn't wait for V8 to read them.
  external: ["./main.js", "./yaml.cjs", "js-yaml", "smol-toml"],
  define: { "import.meta.url": "__filename" },
  footer: { js: licence("fast-deep-equal", "LICENSE") },
  plugins: [
    {
      name: "yaml",
      setup: ({ onResolve }) => onResolve({ filter: /^yaml$/ }, () => ({ path: "./yaml.cjs", external: true })),
    },
  ],
});

await build({
  ...common,
  stdin: {
    contents: 'export { Composer, Lexer, Parser, isAlias, isMap, isScalar, isSeq } from "yaml";',
    resolveDir: ".",
  },
  // The browser build is made of ES modules, so what is not used can be left out.
  platform: "browser",
  outfile: "dist/cli/yaml.cjs",
  footer: { js: licence("yaml", "LICENSE") },
});
