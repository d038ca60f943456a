// How long TypeScript 5.9 takes to check 100 schemas and their uses, written for us and for Zod.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, printTable } from "./race.js";

const root = join(import.meta.dirname, "../..");
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const SCHEMAS = 100;

/** Seeded, so that every run checks the same program. */
function chooser() {
  let state = 7;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

// A schema in the making is its text for us, its text for Zod, and a function that writes a use of a value.
const text = (value) => `${value}.toUpperCase()`;
const number = (value) => `${value}.toFixed()`;
const maybe = (use) => (value) => use(`${value}?`);

const LEAVES = [
  () => ['"string"', "z.string()", text],
  () => ['"string"', "z.string()", text],
  () => ['"string?"', "z.string().optional()", maybe(text)],
  () => ['"number"', "z.number()", number],
  () => ['"boolean"', "z.boolean()", (value) => `${value}.valueOf()`],
  () => ['"email"', "z.email()", text],
  () => ['"uuid"', "z.uuid()", text],
  () => ['"datetime?"', "z.iso.datetime().optional()", maybe(text)],
  (n) => [`["string", { min: 1, max: ${n} }]`, `z.string().min(1).max(${n})`, text],
  (n) => [`["string?", { pattern: "^a{${n}}" }]`, `z.string().regex(/^a{${n}}/).optional()`, maybe(text)],
  (n) => [`["integer", { min: 0, max: ${n} }]`, `z.int().min(0).max(${n})`, number],
  (n) => [`["number", { default: ${n} }]`, `z.number().default(${n})`, number],
  (n) => [`["number", { coerce: true, min: ${n} }]`, `z.coerce.number().min(${n})`, number],
  () => ['["url", { nullable: true }]', "z.url().nullable()", maybe(text)],
  (n) => [`{ _enum: ["a${n}", "b", "c"] }`, `z.enum(["a${n}", "b", "c"])`, text],
  (n) => [`{ _enum: ["on", "at${n}"], _default: "on" }`, `z.enum(["on", "at${n}"]).default("on")`, text],
  () => ['["array", "string"]', "z.array(z.string())", (value) => text(`${value}[0]`)],
  () => ['{ _type: "table", _values: "number" }', "z.record(z.string(), z.number())", (value) => number(`${value}.a`)],
  () => ['{ _type: ["string", "number"] }', "z.union([z.string(), z.number()])", (value) => `${value}.toString()`],
  () => [
    '["string", { transform: (text: string) => text.length }]',
    "z.string().transform((text) => text.length)",
    number,
  ],
];

/** The schemas, each with tables, lists and tagged unions inside, and some with earlier ones. */
function makeSchemas() {
  const below = chooser();
  const schemas = [];

  function table(depth, tag) {
    const fields = Array.from({ length: depth === 0 ? 6 + below(8) : 2 + below(4) }, (_, index) => [
      `f${below(1000)}_${index}`,
      field(depth),
    ]);
    if (tag) fields.unshift(["kind", [`{ _const: "${tag}" }`, `z.literal("${tag}")`, text]]);
    const [ours, zods] = [0, 1].map((side) => fields.map(([name, one]) => `${name}: ${one[side]}`).join(", "));
    const use = (value) => `log(${fields.map(([name, one]) => one[2](`${value}.${name}`)).join(", ")})`;
    return [`{ ${ours} }`, `z.object({ ${zods} })`, use];
  }

  function field(depth) {
    const form = depth < 2 ? below(24) : Infinity;
    if (form < 2) return table(depth + 1);
    if (form < 4) {
      const [ours, zods, use] = table(depth + 1);
      return [`["array", ${ours}]`, `z.array(${zods})`, (value) => `${value}.map((item) => ${use("item")})`];
    }
    if (form === 4) {
      const members = ["a", "b", "c"].map((tag) => table(2, tag));
      return [
        `{ _oneOf: [${members.map(([ours]) => ours)}] }`,
        `z.discriminatedUnion("kind", [${members.map(([, zods]) => zods)}])`,
        (value) => `${value}.kind === "a" && ${members[0][2](value)}`,
      ];
    }
    if (form === 5 && schemas.length > 0) {
      const name = `schema${below(schemas.length)}`;
      return [name, name, (value) => `Object.keys(${value})`];
    }
    return LEAVES[below(LEAVES.length)](1 + below(500));
  }

  while (schemas.length < SCHEMAS) schemas.push(table(0));
  return schemas;
}

const ours = (declare) => ({
  imports: 'import { type Descriptor, type Infer, parse, shape, validateTable } from "plainshape";',
  schema: ([descriptor]) => declare(descriptor),
  type: (name) => `Infer<typeof ${name}>`,
  parse: (name) => `parse(data, ${name})`,
  validate: (name) => `const result = validateTable(data, ${name}); return result.ok ? result.value : undefined;`,
});

const STYLES = {
  Zod: {
    imports: 'import * as z from "zod";',
    schema: ([, schema]) => schema,
    type: (name) => `z.infer<typeof ${name}>`,
    parse: (name) => `${name}.parse(data)`,
    validate: (name) => `const result = ${name}.safeParse(data); return result.success ? result.data : undefined;`,
  },
  "`as const`": ours((descriptor) => `${descriptor} as const`),
  "`satisfies Descriptor`": ours((descriptor) => `${descriptor} satisfies Descriptor`),
  "`shape()`": ours((descriptor) => `shape(${descriptor})`),
};

/** Each schema is declared, named as a type, validated into that type, and parsed with every field read. */
function programOf(style, schemas) {
  const modules = schemas.map((schema, index) => {
    const name = `schema${index}`;
    return `export const ${name} = ${style.schema(schema)};
export type Type${index} = ${style.type(name)};
export function validate${index}(data: unknown): Type${index} | undefined { ${style.validate(name)} }
export function use${index}(data: unknown) { const value = ${style.parse(name)}; return ${schema[2]("value")}; }`;
  });
  return [style.imports, "declare function log(...values: unknown[]): void;", ...modules].join("\n");
}

/** Runs in a process of its own. Processor time counts, since it doesn't depend on what else the machine is doing. */
const MEASURE = `
const ts = require("typescript-5");
const seconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
const began = seconds();
const program = ts.createProgram([process.argv[1]], options);
program.getTypeChecker();
const loaded = seconds();
const errors = program.getSemanticDiagnostics();
if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost(options)));
console.log(JSON.stringify({ check: seconds() - loaded, all: seconds() - began, count: program.getInstantiationCount() }));
`;

/** Prints the checker's work for each way to write the schemas. */
export async function benchTypes() {
  const folder = mkdtempSync(join(tmpdir(), "plainshape-bench-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(root, join(folder, "node_modules/plainshape"), "junction");
    symlinkSync(realpathSync(join(root, "node_modules/zod")), join(folder, "node_modules/zod"), "junction");
    const schemas = makeSchemas();
    const entrants = Object.entries(STYLES).map(([name, style], index) => {
      const file = join(folder, `program${index}.mts`);
      writeFileSync(file, programOf(style, schemas));
      return { name, file, runs: [] };
    });
    for (let round = 0; round < ROUNDS; round++) {
      for (const { file, runs } of entrants) {
        runs.push(JSON.parse(execFileSync(process.execPath, ["-e", MEASURE, file], { cwd: root, encoding: "utf8" })));
      }
    }
    const typical = ({ runs }, key) => median(runs.map((run) => run[key]));
    const rows = entrants.map((entrant) => ({
      "written with": entrant.name,
      instantiations: entrant.runs[0].count.toLocaleString("en"),
      "checking, s": typical(entrant, "check"),
      "of Zod's": typical(entrant, "check") / typical(entrants[0], "check"),
      "with loading, s": typical(entrant, "all"),
      "of Zod's, with loading": typical(entrant, "all") / typical(entrants[0], "all"),
    }));
    printTable(`Type-checking ${SCHEMAS} schemas and their uses, TypeScript 5.9`, rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
