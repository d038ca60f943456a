// Descriptors imported from outside data can't be kept in the project. So each release is rebuilt from the git
// history, imports the schemas, and is compared with the current build on the descriptors that it wrote.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { describeWithData } from "../support/outside-data.js";
import { inProject, readJson, recordings, root } from "./build.js";
import { current, expectKept, releases } from "./expectations.js";
import { mutations } from "./mutate.js";
import { observerOf, stored } from "./observe.js";

/** The text of each file under src/ at a commit, or undefined without that commit. */
function sourcesAt(commit: string) {
  const options = { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 } as const;
  // An empty pattern matches every line, so one process gives all the files.
  const plain = ["--null", "--no-color", "--no-line-number", "--no-column"];
  const { status, stdout } = spawnSync("git", ["grep", ...plain, "-e", "", commit, "--", "src"], options);
  if (status !== 0) return undefined;
  const files: Record<string, string> = {};
  for (const [, path, line] of stdout.matchAll(/\w+:([^\0]+)\0([^\n]*\n)/g)) files[path] = (files[path] ?? "") + line;
  return files;
}

/** The main entry as it was at a commit, or undefined without that commit. */
async function mainEntryAt(commit: string) {
  const sources = sourcesAt(commit);
  if (!sources) return undefined;
  return inProject(current, sources, async (folder) => {
    const outfile = join(folder, "released.cjs");
    const nodePaths = [join(root, "node_modules")];
    await build({ entryPoints: [join(folder, "src/index.ts")], bundle: true, format: "cjs", nodePaths, outfile });
    return createRequire(import.meta.url)(outfile);
  });
}

/** The descriptor, or undefined if the release refused the schema: then nobody has stored one. */
function importedBy(old, schema, options) {
  try {
    return old.fromJsonSchema(schema, options);
  } catch (error) {
    if (error instanceof old.SchemaError) return undefined;
    throw error;
  }
}

describe.each(releases)("descriptors that release %s imported", (release) => {
  const { commit } = readJson(recordings, release, "release.json");
  let rebuilt: Promise<unknown> | undefined;

  async function releasedApi(skip) {
    const old = await (rebuilt ??= mainEntryAt(commit));
    return old ?? skip(`needs commit ${commit} in the git history (git fetch --unshallow)`);
  }

  /** Compares the two builds on each document, and gives the released verdicts. */
  function compare(old, id, descriptor, documents) {
    const before = observerOf(old, { schema: stored(descriptor) });
    const after = observerOf(current.load("plainshape"), { schema: stored(descriptor) });
    return documents.map((data, index) => {
      const released = before(data);
      expectKept(release, `outside: ${id}: ${index}`, after(data), released);
      return released.ok;
    });
  }

  describeWithData("configs", "from published schemas", (folder) => {
    test.for(readdirSync(folder))("%s", async (name, { skip }) => {
      const old = await releasedApi(skip);
      const lines = readFileSync(join(folder, name, "instances.jsonl"), "utf8").split("\n");
      const real = lines
        .filter(Boolean)
        .slice(0, 20)
        .map((line) => JSON.parse(line));
      const documents = [...real, ...mutations(real, 80)];
      const schema = readJson(folder, name, "schema.json");
      const verdicts = compare(old, name, old.fromJsonSchema(schema), documents);
      expect(new Set(verdicts).size).toBe(2);
      const fuller = importedBy(old, schema, { formats: true, defaults: true });
      if (fuller) compare(old, `${name} with formats and defaults`, fuller, documents);
    });
  });

  describeWithData("json-schema-test-suite", "from the official tests", (folder) => {
    const drafts = { draft4: "draft-04", draft7: "draft-07", "draft2020-12": "draft-2020-12" };
    test.for(Object.keys(drafts))("%s", async (name, { skip }) => {
      const old = await releasedApi(skip);
      let compared = 0;
      for (const file of readdirSync(join(folder, "tests", name)).filter((file) => file.endsWith(".json"))) {
        for (const { description, schema, tests } of readJson(folder, "tests", name, file)) {
          const descriptor = importedBy(old, schema, { draft: drafts[name] });
          if (descriptor === undefined) continue;
          const documents = tests.map(({ data }) => data);
          compared += compare(old, `${name}/${file}: ${description}`, descriptor, documents).length;
        }
      }
      expect(compared).toBeGreaterThan(500);
    });
  });
});
