import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeWithData } from "../support/outside-data.js";
import { project } from "./support.js";

/** The examples whose verdict by the specification is not the one of their folder, and why. */
const AT_ODDS = {
  "invalid/pre-commit-config/local-missing-entry.json": 'draft 7 ignores the "required" that stands beside a "$ref"',
};

describeWithData("schemastore", "SchemaStore", (folder) => {
  test.each(readdirSync(join(folder, "schemas")))("%s loads, and gives each example its verdict", (schema) => {
    const examples = ["valid", "invalid"]
      .map((verdict) => `${verdict}/${schema.replace(/\.json$/, "")}`)
      .filter((path) => existsSync(join(folder, path)))
      .flatMap((path) => readdirSync(join(folder, path)).map((name) => `${path}/${name}`));
    // A schema without examples is only loaded.
    const { cwd, run } = project({ "empty.json": {} });
    const words = ["check", `schemas/${schema}`, join(cwd, "empty.json"), ...examples, "--formats", "--format", "json"];
    const { issues, errors } = JSON.parse(run(words, { cwd: folder }).stdout);
    expect(errors).toBeUndefined();
    // An example must fail by its schema, not by our reading. One holds nothing but a comment.
    expect(issues.filter(({ code, message }) => code === "syntax" && !message.includes("is empty"))).toEqual([]);
    const failed = new Set(issues.map(({ file }) => file));
    const expected = examples.filter((name) => name.startsWith("invalid/") !== name in AT_ODDS);
    expect(examples.filter((name) => failed.has(name))).toEqual(expected);
  });
});
