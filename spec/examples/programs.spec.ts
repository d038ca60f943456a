import { existsSync, linkSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { manifest, node, root, scratchFolder } from "../support/commands.js";
import { describeWithData } from "../support/outside-data.js";

const scratch = scratchFolder();
const check = (example, ...files) =>
  node([manifest.bin.plainshape, "check", `examples/${example}/schema.json`, ...files]);

test("npm start shows a valid file's output and an invalid one's issues", () => {
  const { status, stdout } = node(["examples/start/main.js"]);
  expect(status).toBe(0);
  expect(stdout).toContain('"port":8080,"level":"info"');
  expect(stdout).toContain('owners[0].phnoe: unknown key "phnoe"; did you mean "phone"?');
});

test("live settings refuse bad edits", () => {
  expect(node(["examples/live-settings/main.js"]).stdout.split("\n")).toEqual([
    "refused: settings.volume: expected at most 100, got 101",
    'refused: settings.mirrors[2]: expected a valid url (https://example.com/path), got "b.example"',
    "refused: settings.workers.min: must not be above max (4)",
    '{"theme":"dark","volume":80,"mirrors":["https://a.example"],"workers":{"min":8,"max":16}}',
    "",
  ]);
});

test("live settings are opened from their file and saved to it, and a broken one is left alone", () => {
  const file = join(scratch, "settings.json");
  const start = () => node(["examples/live-settings/main.js", file]);
  writeFileSync(file, '{"mirrors": ["https://old.example"]}');
  const { ino } = statSync(file);
  linkSync(file, join(scratch, "old.json"));
  expect(start()).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({ volume: 80, mirrors: ["https://old.example"] });
  // The file was replaced, not written over.
  expect(statSync(file).ino).not.toBe(ino);
  expect(readdirSync(scratch).filter((name) => name.endsWith(".tmp"))).toEqual([]);

  for (const [text, cause] of [
    ['{"volume": 500}', "settings.volume: expected at most 100"],
    ['{"volume"', "can't read"],
  ]) {
    writeFileSync(file, text);
    expect(start()).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
    expect(readFileSync(file, "utf8")).toBe(text);
  }
});

test("the package.json schema accepts the installed packages, and finds a planted fault", () => {
  const modules = join(root, "node_modules");
  const folders = readdirSync(modules).flatMap((name) =>
    name[0] === "@" ? readdirSync(join(modules, name)).map((inner) => join(name, inner)) : name,
  );
  const files = folders.map((name) => join(modules, name, "package.json")).filter(existsSync);
  expect(files.length).toBeGreaterThan(20);
  expect(check("package-json", ...files)).toMatchObject({ status: 0 });

  const copy = join(scratch, "package.json");
  writeFileSync(copy, JSON.stringify({ ...manifest, exports: { "./a": { default: 5 } } }));
  expect(check("package-json", copy)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('exports["./a"].default: expected'),
  });
});

describeWithData("configs", "real Helm lock files", (folder) => {
  test("pass, and a planted fault is found", () => {
    const file = join(folder, "helm-chart-lock/instances.jsonl");
    expect(check("helm-chart-lock", file)).toMatchObject({ status: 0 });

    const lines = readFileSync(file, "utf8").split("\n");
    lines[6] = lines[6].replace(/"version": ?"[^"]*"/, '"version": 7');
    const copy = join(scratch, "locks.jsonl");
    writeFileSync(copy, lines.join("\n"));
    expect(check("helm-chart-lock", copy).stdout).toMatch(
      /locks.jsonl:7:\d+ dependencies\[0\].version: expected string, got number/,
    );
  });
});
