// The command's start-up time, and its speed and memory on YAML and JSON Lines.
// Usage: node spec/bench/command.js [megabytes]
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { dump } from "js-yaml";
import { stringify } from "smol-toml";

const megabytes = Number(process.argv[2] ?? 1000);
const manifest = new URL("../../package.json", import.meta.url);
const command = fileURLToPath(new URL(JSON.parse(readFileSync(manifest, "utf8")).bin.plainshape, manifest));
// NODE_EXTRA_CA_CERTS and the like slow Node's own start, which would flatter the command.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
const folder = mkdtempSync(join(tmpdir(), "plainshape-bench-"));
const write = (name, text) => writeFileSync(join(folder, name), text);

const schema = {
  id: ["integer", { min: 0 }],
  at: "datetime",
  level: { _enum: ["debug", "info", "warn"] },
  user: { name: ["string", { min: 1 }], email: "email", admin: "boolean" },
  url: "string",
  tags: ["array", "string"],
  took: "number",
  note: "string?",
};

const record = (id) => ({
  id,
  at: new Date(1.7e12 + id * 61_001).toISOString(),
  level: ["debug", "info", "warn"][id % 3],
  user: { name: `${id % 50 ? "Ada" : "Zoë"} ${id}`, email: `ada${id}@example.com`, admin: id % 7 === 0 },
  url: `https://example.com/orders/${id}?page=${id % 13}`,
  tags: ["web", "eu", "beta"].slice(id % 4),
  took: (id % 9973) / 8,
  ...(id % 5 === 0 && { note: 'said "later": call back' }),
});

// Splitting chunks is quicker than node:readline, so it is the harder loop to keep up with.
const BARE_LOOP = `let rest = "";
for await (const chunk of (await import("node:fs")).createReadStream(process.argv[2], "utf8")) {
  const lines = (rest + chunk).split("\\n");
  rest = lines.pop();
  for (const line of lines) JSON.parse(line);
}`;

const PEAK_MEMORY = 'process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));';

function run(args, status = 0) {
  const start = performance.now();
  const child = spawnSync(process.execPath, args, { cwd: folder, env, stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (child.status !== status) throw new Error(`${args.join(" ")} ended with ${child.status}: ${child.stderr}`);
  return { ms: performance.now() - start, megabytes: (Number(child.output[3]) * 1024) / 1e6 };
}

const measure = (args, status) => run(["--require", "./peak.cjs", ...args], status);

/** The median run of each job. They take turns, so that a busy moment costs them all alike. */
function inTurns(rounds, jobs) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) for (const [index, job] of jobs.entries()) runs[index].push(job());
  return runs.map((list) => list.sort((a, b) => a.ms - b.ms)[rounds >> 1]);
}

function row(name, figure, isMet) {
  console.log(`${name.padEnd(34)} ${figure}${isMet === false ? "  MISSED" : ""}`);
  if (isMet === false) process.exitCode = 1;
}

function startUp() {
  write("empty.cjs", "");
  write("small.json", JSON.stringify(record(1), null, 2));
  write("small.yaml", dump(record(1)));
  write("small.toml", stringify(record(1)));
  write("bad.json", JSON.stringify({ ...record(1), id: "1" }, null, 2));
  const files = { "small.json": 0, "bad.json": 1, "small.yaml": 0, "small.toml": 0 };
  const checks = Object.entries(files).map(
    ([file, status]) =>
      () =>
        run([command, "check", "schema.json", file], status),
  );
  const [bare, ...results] = inTurns(31, [() => run(["empty.cjs"]), ...checks]);
  row("Node, an empty script", `${bare.ms.toFixed(0)} ms`);
  for (const [index, file] of Object.keys(files).entries()) {
    const ratio = results[index].ms / bare.ms;
    row(`check ${file}`, `${results[index].ms.toFixed(0)} ms, ${ratio.toFixed(2)} × (at most 2)`, ratio <= 2);
  }
}

function largeYaml() {
  const library = JSON.stringify(createRequire(import.meta.url).resolve("js-yaml"));
  write("load.cjs", `require(${library}).load(require("fs").readFileSync(process.argv[2], "utf8"));`);
  write("list.json", JSON.stringify(["array", schema]));
  write("big.yaml", dump(Array.from({ length: 8700 }, (_, id) => record(id))));
  const [bare, checked] = inTurns(7, [
    () => measure(["load.cjs", "big.yaml"]),
    () => measure([command, "check", "list.json", "big.yaml"]),
  ]);
  const figures = (one) => `${one.ms.toFixed(0)} ms in ${one.megabytes.toFixed(0)} MB of memory`;
  const ratio = checked.ms / bare.ms;
  row("js-yaml's load of 2 MB", figures(bare));
  row("check of the same", `${figures(checked)}, ${ratio.toFixed(2)} × (at most 1.5)`, ratio <= 1.5);
}

function writeLines(name, size) {
  for (let id = 0, bytes = 0; bytes < size * 1e6; id += 5000) {
    const lines = Buffer.from(
      Array.from({ length: 5000 }, (_, index) => `${JSON.stringify(record(id + index))}\n`).join(""),
    );
    appendFileSync(join(folder, name), lines);
    bytes += lines.length;
  }
}

function streaming() {
  write("loop.mjs", BARE_LOOP);
  write("strict.json", JSON.stringify({ ...schema, id: "string" }));
  writeLines("big.jsonl", megabytes);
  const [bare, good] = inTurns(3, [
    () => measure(["loop.mjs", "big.jsonl"]),
    () => measure([command, "check", "schema.json", "big.jsonl"]),
  ]);
  const bad = measure([command, "check", "strict.json", "big.jsonl"], 1);
  const figures = (one) =>
    `${((megabytes / one.ms) * 1000).toFixed(0)} MB/s in ${one.megabytes.toFixed(0)} MB of memory`;
  row(`read and JSON.parse ${megabytes} MB`, figures(bare));
  row("check, every line valid", figures(good), good.megabytes < 200);
  row("check, every line invalid", figures(bad), bad.megabytes < 200);
  row("speed against the bare loop", `${(bare.ms / good.ms).toFixed(2)} × (at least 0.5)`, bare.ms / good.ms >= 0.5);
}

try {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
  write("schema.json", JSON.stringify(schema));
  write("peak.cjs", PEAK_MEMORY);
  startUp();
  largeYaml();
  if (megabytes > 0) streaming();
} finally {
  rmSync(folder, { recursive: true });
}
