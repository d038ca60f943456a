// Installs the built package for the manual's examples, with two changes. Its modules are joined, since Node takes longer
// to load them than to start. And it lints every descriptor that it reads, and adds the findings to the file LINT_LOG.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "./commands.js";

// Stands in for descriptor/read.js, through which every call reads its descriptor.
const LINTING_READER = `
  import { appendFileSync } from "node:fs";
  import { lintSchema } from "../lint/lint-schema.js";
  import { read as readPlainly } from "./read.js";
  import { namesOf } from "./registry.js";

  let isLinting = false;
  export function read(descriptor, given) {
    const node = readPlainly(descriptor, given);
    if (isLinting) return node;
    isLinting = true;
    const registry = namesOf(given);
    const definitions = [...registry.nodes.keys()].map((id) => registry.get(id));
    const findings = [descriptor, ...definitions].flatMap((schema) => lintSchema(schema, { registry }));
    appendFileSync(process.env.LINT_LOG, JSON.stringify(findings) + "\\n");
    isLinting = false;
    return node;
  }`;

const linting = {
  name: "linting",
  setup(bundler) {
    bundler.onResolve({ filter: /libraries\.cjs$/ }, ({ path, resolveDir }) => ({
      path: pathToFileURL(join(resolveDir, path)).href,
      external: true,
    }));
    bundler.onResolve({ filter: /\/read\.js$/ }, ({ path, resolveDir, namespace }) => {
      const file = join(resolveDir, path);
      if (namespace === "file" && file.endsWith(`descriptor${sep}read.js`)) return { path: file, namespace: "linting" };
    });
    bundler.onLoad({ filter: /./, namespace: "linting" }, ({ path }) => ({
      contents: LINTING_READER,
      resolveDir: join(path, ".."),
    }));
    // A module that looks for files beside itself must keep its own address.
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
    }));
  },
};

/** Makes `folder` a project with the package, its command and our dependencies. */
export async function installLintingPackage(folder: string) {
  const modules = join(realpathSync(folder), "node_modules");
  const dist = join(modules, "plainshape/dist");
  cpSync(join(root, "dist"), dist, { recursive: true, filter: (path) => path !== join(root, "dist/cjs") });
  cpSync(join(root, "package.json"), join(dist, "../package.json"));
  for (const name of readdirSync(join(root, "node_modules"))) {
    if (name[0] !== ".") symlinkSync(join(root, "node_modules", name), join(modules, name));
  }
  await build({
    entryPoints: ["index.js", "guards/index.js", "node/index.js", "cli/bin.js"].map((entry) => join(dist, entry)),
    outdir: dist,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    minifyWhitespace: true,
    format: "esm",
    platform: "node",
    plugins: [linting],
  });
  mkdirSync(join(modules, ".bin"));
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${join(dist, "cli/bin.js")}" "$@"\n`;
  writeFileSync(join(modules, ".bin/plainshape"), launcher, { mode: 0o755 });
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
}

/** A list of findings for each descriptor that was read while `file` was the LINT_LOG. */
export function readLintLog(file: string): unknown[][] {
  const lines = existsSync(file) ? readFileSync(file, "utf8").trimEnd().split("\n") : [];
  return lines.map((line) => JSON.parse(line));
}
