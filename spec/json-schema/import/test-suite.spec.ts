import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fromJsonSchema, isValid, SchemaError, validateTable } from "../../../src/index.js";
import { describeWithData } from "../../support/outside-data.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const jsonFiles = (folder, recursive = false) =>
  readdirSync(folder, { recursive, encoding: "utf8" }).filter((name) => name.endsWith(".json"));

/** The suite's remotes, and the meta-schemas that the ajv package has: those of draft 6 and later. */
function documentsOf(suite) {
  const refs = dirname(createRequire(import.meta.url).resolve("ajv/dist/refs/data.json"));
  const metaSchemas = jsonFiles(refs, true).map((name) => readJson(join(refs, name)));
  const remotes = join(suite, "remotes");
  return Object.fromEntries([
    ...metaSchemas.map((schema) => [schema.$id, schema]),
    ...jsonFiles(remotes, true).map((name) => [
      `http://localhost:1234/${name.replaceAll("\\", "/")}`,
      readJson(join(remotes, name)),
    ]),
  ]);
}

function run(files, options) {
  const tally = { right: 0, wrong: [], refused: {} };
  for (const { schema, tests, description } of files.flatMap(readJson)) {
    let descriptor: object;
    try {
      descriptor = JSON.parse(JSON.stringify(fromJsonSchema(schema, options)));
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const cause = /"[^"]+"/.exec(error.reason)[0].slice(1, -1);
      tally.refused[cause] = (tally.refused[cause] ?? 0) + tests.length;
      continue;
    }
    for (const { data, valid, description: title } of tests) {
      if (isValid(data, descriptor) === valid && validateTable(data, descriptor).ok === valid) tally.right++;
      else tally.wrong.push(`${description}: ${title}`);
    }
  }
  return tally;
}

// docs/json-schema-import.md shows these figures.
const EXPECTED = [
  ["draft4", "draft-04", 614, { "http://json-schema.org/draft-04/schema#": 4 }],
  ["draft6", "draft-06", 839, {}],
  ["draft7", "draft-07", 927, {}],
  ["draft2019-09", "draft-2019-09", 1259, {}],
  ["draft2020-12", "draft-2020-12", 1299, {}],
] as const;

const OPTIONAL = ["anchor", "cross-draft", "dependencies-compatibility", "dynamicRef", "ecmascript-regex"].concat([
  "float-overflow",
  "format-assertion",
  "id",
  "no-schema",
  "non-bmp-regex",
  "refOfUnknownKeyword",
  "unknownKeyword",
]);

describeWithData("json-schema-test-suite", "the JSON Schema test suite", (suite) => {
  const documents = documentsOf(suite);
  const existing = (folder, names) =>
    names.map((name) => join(suite, "tests", folder, `${name}.json`)).filter(existsSync);

  test.each(EXPECTED)("%s: each required test is right or refused", (name, draft, right, refused) => {
    const folder = join(suite, "tests", name);
    const files = jsonFiles(folder).map((file) => join(folder, file));
    expect(run(files, { draft, documents })).toEqual({ right, wrong: [], refused });
  });

  test.each(EXPECTED)("%s: the optional tests of references and patterns", (name, draft) => {
    const { right, ...rest } = run(existing(`${name}/optional`, OPTIONAL), { draft, documents });
    expect(rest).toEqual({ wrong: [], refused: {} });
    expect(right).toBeGreaterThan(50);
  });

  test.each([
    ["draft4", "draft-04", 219],
    ["draft6", "draft-06", 325],
    ["draft7", "draft-07", 623],
    ["draft2019-09", "draft-2019-09", 702],
    ["draft2020-12", "draft-2020-12", 709],
  ])("%s: no format is refused, and most optional tests of formats are right", (name, draft, right) => {
    const folder = join(suite, "tests", name, "optional/format");
    const files = jsonFiles(folder).map((file) => join(folder, file));
    const tally = run(files, { draft, formats: true });
    expect(tally.refused).toEqual({});
    expect(tally.right).toBeGreaterThanOrEqual(right);
  });
});
