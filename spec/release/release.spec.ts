// Holds the built package to every recorded release. README.md says what to do when a test here fails.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inProject, readJson, recordings } from "./build.js";
import { corrections } from "./corrections.js";
import { applied, corrected, current, expectKept, releases } from "./expectations.js";
import { observeCommand, observeExports, observeProgram, observerOf, observeTools, stored } from "./observe.js";

const api = current.load("plainshape");

describe.each(releases)("release %s", (release) => {
  const folder = join(recordings, release);

  test("its entries export what they did", () => {
    for (const [entry, kinds] of Object.entries(readJson(folder, "release.json").exports)) {
      expectKept(release, `exports: ${entry}`, observeExports(current, entry), kinds);
    }
  });

  test("a program written against it compiles, and gets the same results", async () => {
    const source = (name) => corrected(release, `types: ${name}`, readFileSync(join(folder, "types", name), "utf8"));
    const sources = Object.fromEntries(readdirSync(join(folder, "types")).map((name) => [name, source(name)]));
    const { complaints, results } = await observeProgram(current, sources);
    expect.soft(complaints).toBe("");
    for (const [name, result] of readJson(folder, "program.json")) {
      // Exactly, since these results are the program's own values, which may not gain fields.
      const id = `program: ${name}`;
      expect.soft(results[name], `broken since ${release}: «${id}»`).toStrictEqual(corrected(release, id, result));
    }
  });

  test("its command lines end as they did", async () => {
    const { files, commands } = readJson(folder, "commands.json");
    await inProject(current, files, async (project) => {
      const work = async () => {
        for (let command = commands.shift(); command; command = commands.shift()) {
          const actual = await observeCommand(current, project, command);
          expectKept(release, `command: ${command.line}`, actual, command.result);
        }
      };
      await Promise.all([work(), work()]);
    });
  });

  test.each(readJson(folder, "descriptors.json").map((one) => [one.name, one]))("%s", (name, one) => {
    const observe = observerOf(api, one);
    for (const { data, result } of one.tests) {
      expectKept(release, `${name}: ${JSON.stringify(data)}`, observe(data), result);
    }
    expectKept(release, `${name}: tools`, observeTools(api, one), one.tools);
    if (!one.imported) return;
    // The importer may write another descriptor, if that gives the same verdicts.
    const again = stored(api.fromJsonSchema(one.imported.document, one.imported.options));
    for (const { data, result } of one.tests) {
      expectKept(release, `${name}: imported again: ${JSON.stringify(data)}`, api.isValid(data, again), result.ok);
    }
  });
});

test("a release is recorded", () => expect(releases).toContain("0.1.0"));

test("each correction has a reason, and changes an expectation", () => {
  for (const correction of corrections) {
    expect(correction.reason, `the reason for ${correction.id}`).toMatch(/\w/);
    expect(releases).toContain(correction.release);
    const needsData = /^(\/\^?)?outside/.test(String(correction.id));
    expect(needsData || applied.has(correction), `${correction.id} changes nothing`).toBe(true);
  }
});
