// Records a built checkout as a release: node spec/release/record.js [--from FOLDER] [--commit HASH]
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { parseArgs } from "node:util";
import { inProject, openBuild, readJson, recordings, root } from "./build.js";
import { commands, files } from "./inputs/commands.js";
import { descriptors, examples } from "./inputs/descriptors.js";
import { jsonSchemas } from "./inputs/json-schemas.js";
import { mutations } from "./mutate.js";
import { observeCommand, observeExports, observeProgram, observerOf, observeTools, stored } from "./observe.js";

const { values: flags } = parseArgs({ options: { from: { type: "string" }, commit: { type: "string" } } });
const build = openBuild(resolve(flags.from ?? root));
const api = build.load("plainshape");
const { name: packageName, version } = build.manifest;
const target = join(recordings, version);
if (existsSync(target)) throw new Error(`${version} is recorded already: raise the version in package.json`);
const commit = flags.commit ?? execFileSync("git", ["rev-parse", "HEAD"], { cwd: build.folder }).toString().trim();

const read = (...path) => readFileSync(join(...path), "utf8");
const withMutations = (documents, count) => [...documents, ...mutations(documents, count)];
const entries = Object.entries(build.manifest.exports).map(([path, to]) => [posix.join(packageName, path), to.types]);
const typedEntries = entries.filter(([, types]) => types);

/** JSON with one item on a line, so that a case can be found and read. */
const list = (items, show = JSON.stringify) => `[\n${items.map((item) => show(item)).join(",\n")}\n]`;

/** Each descriptor to store, with the data to try on it. Those that the release refuses promise nothing. */
function descriptorCases() {
  const folder = join(build.folder, "spec/cases");
  const fixtures = readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .flatMap((file) =>
      readJson(folder, file)
        .filter(({ tests }) => tests)
        .map(({ name, schema, options, tests }) => {
          return { name: `${file.slice(0, -5)}: ${name}`, schema, options, data: tests.map(({ data }) => data) };
        }),
    );
  const fromExamples = examples.map(({ file, names, documents }) => {
    return { name: file, schema: readJson(build.folder, file), names, data: withMutations(documents, 12) };
  });
  const imports = jsonSchemas.map(({ name, document, options, documents }) => ({
    name: `import: ${name}`,
    schema: api.fromJsonSchema(document, options),
    imported: { document, options },
    data: withMutations(documents, 14),
  }));
  return stored([...fixtures, ...fromExamples, ...imports, ...descriptors].map(boxData));
}

/** Boxed, a missing value survives JSON. */
function boxData({ data, ...one }) {
  return { ...one, tests: data.map((value) => ({ data: value })) };
}

function recordDescriptor({ tests, ...one }) {
  try {
    const observe = observerOf(api, one);
    const results = list(tests.map(({ data }) => ({ data, result: observe(data) })));
    return `${JSON.stringify({ ...one, tools: observeTools(api, one) }).slice(0, -1)},"tests":${results}}`;
  } catch (cause) {
    throw new Error(`could not record "${one.name}"`, { cause });
  }
}

/** The names that a declaration file exports, types included. */
function exportedNames(file) {
  return [...read(file).matchAll(/^export (?:(?:type )?\{([^}]*)\}|\* from "(.+)\.js")?/gm)].flatMap(
    ([, names, from]) => {
      if (from) return exportedNames(join(dirname(file), `${from}.d.ts`));
      if (names === undefined)
        throw new Error(`${file} must export by name in braces, or with * from another such file`);
      return names.match(/\w+(?=\s*(,|$))/g) ?? [];
    },
  );
}

/** The user's program, the release's own checks on types, and a file that names every export, types included. */
function typeSources() {
  const program = read(root, "spec/release/inputs/program.ts");
  const sources = { "program.ts": program, "exports.ts": "" };
  for (const [entry, types] of typedEntries) {
    const names = exportedNames(join(build.folder, types));
    const unused = names.filter((name) => !new RegExp(`\\b${name}\\b`).test(program));
    if (unused.length > 0) throw new Error(`use these exports in inputs/program.ts first: ${unused.join(", ")}`);
    const renamed = names.map((name) => `${name} as ${entry.replace(/\W/g, "_")}_${name}`);
    sources["exports.ts"] += `export type {\n  ${renamed.join(",\n  ")},\n} from "${entry}";\n`;
  }
  const checks = join(build.folder, "spec/types/checks");
  // Code that didn't compile is no promise, so a later release may accept it.
  for (const file of readdirSync(checks))
    sources[file] = read(checks, file).replaceAll("@ts-expect-error", "@ts-ignore");
  return sources;
}

async function recordCommands(project) {
  const results = [];
  for (const command of commands) results.push({ ...command, result: await observeCommand(build, project, command) });
  return `{"files":${JSON.stringify(files)},"commands":${list(results)}}`;
}

const sources = typeSources();
const { complaints, results } = await observeProgram(build, sources);
if (complaints) throw new Error(`the program doesn't compile:\n${complaints}`);
// Of a JSON file among the entries, only that it loads is promised.
const exports = Object.fromEntries(entries.map(([entry, types]) => [entry, types ? observeExports(build, entry) : {}]));
const recording = {
  "release.json": JSON.stringify({ commit, exports }, null, 2),
  "descriptors.json": list(descriptorCases(), recordDescriptor),
  "commands.json": await inProject(build, files, recordCommands),
  "program.json": list(Object.entries(results)),
  ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`types/${name}`, text.trimEnd()])),
};
for (const [name, text] of Object.entries(recording)) {
  mkdirSync(dirname(join(target, name)), { recursive: true });
  writeFileSync(join(target, name), `${text}\n`);
}
console.log(`Recorded ${version} (${commit.slice(0, 7)}) in ${target}`);
