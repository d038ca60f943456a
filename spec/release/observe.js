// What a release promises of each result, as JSON. Recording and testing both look through these functions, which
// leave wording out.
import { join } from "node:path";
import { inProject, root, runNode } from "./build.js";

/** A value as it comes back from storage. */
export function stored(value) {
  const text = JSON.stringify(value, (_key, part) => (typeof part === "bigint" ? `${part}n` : part));
  return text === undefined ? undefined : JSON.parse(text);
}

/** The kind of each value that an entry exports. */
export function observeExports(build, entry) {
  return Object.fromEntries(Object.entries(build.load(entry)).map(([name, value]) => [name, typeof value]));
}

function issueFacts({ code, path, expected, origin, variants, common }, schemaText = "") {
  // A variant's name is wording, unless the descriptor gave it.
  const spellings = (name) => [`"_name":${JSON.stringify(name)}`, `},{"name":${JSON.stringify(name)}}`];
  const given = (name) => (spellings(name).some((text) => schemaText.includes(text)) ? name : undefined);
  return {
    code,
    path,
    expected: typeof expected === "number" ? expected : undefined,
    origin,
    variants: variants?.map(({ name, issues }) => ({
      name: given(name),
      issues: issues.map((issue) => issueFacts(issue, schemaText)),
    })),
    common: common && Object.entries(common),
  };
}

/** A case's `names` stand for the user's own. The functions behave like nothing that could be built in. */
function registryWith(api, { define = {}, predicates = [], transforms = [], refinements = [], defaults = [] } = {}) {
  const registry = api.createRegistry();
  for (const [name, schema] of Object.entries(define)) registry.define(name, schema);
  for (const name of predicates) registry.register(name, (value) => value === "mine");
  for (const name of transforms) registry.registerTransform(name, (value) => `mine ${value}`);
  for (const name of defaults) registry.registerDefault(name, () => "mine");
  for (const name of refinements) {
    registry.registerRefinement(name, ({ min, max }, report) => min > max && report({ message: name, path: ["min"] }));
  }
  return registry;
}

/** A function from data to what a descriptor makes of it. `output` is left out where it is the data itself. */
export function observerOf(api, { schema, options, names }) {
  const settings = { ...options, registry: registryWith(api, names) };
  const schemaText = JSON.stringify(schema);
  return (data) => {
    const { ok, value, issues, truncated } = api.validateTable(data, schema, settings);
    if (api.isValid(data, schema, settings) !== ok) throw new Error("isValid and validateTable disagree");
    if (ok) return stored({ ok, output: value === data ? undefined : value });
    return stored({ ok, issues: issues.map((issue) => issueFacts(issue, schemaText)), truncated });
  };
}

/** The tools that take a descriptor without throwing, and the fields that `describe` finds in it. */
export function observeTools(api, { schema, names }) {
  const options = { registry: registryWith(api, names) };
  const takes = {};
  for (const tool of ["toJsonSchema", "toTypeScript", "toMarkdown", "makeTable", "partial"]) {
    try {
      api[tool](schema, ...(tool === "partial" ? [undefined, options] : [options]));
      takes[tool] = true;
    } catch {
      // A refusal promises nothing: a later release may take the descriptor.
    }
  }
  return stored({ ...takes, fields: api.describe(schema, options).fields?.map(({ name }) => name) });
}

function reportFacts({ ok, issues, truncated, warnings, errors, files }) {
  const placed = ({ file, line, column, message, ...issue }) => ({
    file: file?.replaceAll("\\", "/"),
    line,
    column,
    ...issueFacts(issue),
    message: typeof message,
  });
  return {
    ok,
    issues: issues.map(placed),
    truncated,
    warnings: warnings?.map(placed),
    errors: errors?.map(placed),
    files,
  };
}

/** The exit status of a command line, and the facts in its output. inputs/commands.js explains the fields. */
export async function observeCommand(build, folder, { line, stdin, look, judge }) {
  const bin = join(build.folder, build.manifest.bin.plainshape);
  const { status, stdout, stderr } = await runNode([bin, ...line.split(" ").filter(Boolean)], folder, stdin);
  const facts = { status, prints: stdout !== "" };
  if (status === 2) facts.explains = stderr !== "" || stdout !== "";
  if (/--format[ =]json/.test(line)) facts.report = reportFacts(JSON.parse(stdout));
  else if (/^(check|scan)/.test(line)) facts.places = stdout.replaceAll("\\", "/").match(/^\S+:\d+:\d+/gm) ?? undefined;
  if (look) facts.shows = Object.fromEntries(look.map((pattern) => [pattern, new RegExp(pattern, "m").test(stdout)]));
  if (judge) facts.verdicts = judge.map((data) => build.load("plainshape").isValid(data, JSON.parse(stdout)));
  return stored(facts);
}

/** Compiles the sources as a strict project, and runs program.ts. Gives the compiler's complaints and the results. */
export function observeProgram(build, sources) {
  const compilerOptions = {
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    strict: true,
    skipLibCheck: true,
    resolveJsonModule: true,
    rootDir: ".",
    outDir: "out",
  };
  const files = { ...sources, "package.json": { type: "module" }, "tsconfig.json": { compilerOptions } };
  return inProject(build, files, async (folder) => {
    const compiled = await runNode([join(root, "node_modules/typescript/bin/tsc"), "-p", "."], folder);
    const complaints = compiled.status === 0 ? "" : `${compiled.stdout}${compiled.stderr}(status ${compiled.status})`;
    const { status, stdout, stderr } = await runNode(["out/program.js"], folder);
    if (status !== 0) throw new Error(`program.ts failed:\n${complaints}\n${stderr}`);
    return { complaints, results: JSON.parse(stdout) };
  });
}
