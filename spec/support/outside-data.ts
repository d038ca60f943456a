// Published test suites and real documents are not part of the project. Tests that need them skip where they are
// absent, and fail instead in CI.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";

const root = process.env.PLAINSHAPE_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

const sources = {
  "json-schema-test-suite": "a checkout of github.com/json-schema-org/JSON-Schema-Test-Suite at 44401e0",
  configs: "the schemas/ folder of github.com/sourcemeta-research/jsonschema-benchmark at 862e479",
  schemastore:
    "github.com/SchemaStore/schemastore at 3b6446a: src/schemas/json as schemas/, src/test as valid/, and src/negative_test as invalid/",
};

/** Like `describe`; `body` is given the data set's folder, and is not called without it. */
export function describeWithData(name: keyof typeof sources, title: string, body: (folder: string) => void) {
  const folder = join(root, name);
  if (existsSync(folder)) return describe(title, () => body(folder));
  const advice = `needs ${sources[name]} in ${folder} (PLAINSHAPE_DATA names another parent folder)`;
  test(title, ({ skip }) => {
    if (process.env.PLAINSHAPE_REQUIRE_DATA) throw new Error(advice);
    process.stderr.write(`Skipped "${title}": ${advice}\n`);
    skip(advice);
  });
}
