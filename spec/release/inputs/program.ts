// A user's program: it names every export, passes every option, and prints what it got, without wording.
import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as ps from "plainshape";
import { type Checked, checks, throws, type Verdict, validate } from "plainshape/guards";
import * as files from "plainshape/node";

const results: Record<string, unknown> = {};
const places = (issues: readonly ps.Issue[]) => issues.map(({ code, path }) => [code, ...path]);
const outcome = <T>(result: ps.ValidationResult<T>) =>
  result.ok ? result.value : [places(result.issues), result.truncated ?? false];

function thrownBy(work: () => unknown): unknown {
  try {
    work();
    return "nothing";
  } catch (error) {
    if (error instanceof ps.ValidationError) return [error.name, places(error.issues), error.truncated ?? false];
    if (error instanceof ps.SchemaError) return [error.name, error.path, typeof error.reason];
    return (error as Error).name;
  }
}

// Validating
const service = { name: "string", port: ["integer", { coerce: true, default: 80 }] } as const;
const input: ps.InferInput<typeof service> = { name: "a", port: "8" };
const output: ps.Infer<typeof service> = ps.parse(input, service);
const bad: unknown = { name: 1, port: "x" };
const options: ps.Options = { registry: ps.registry, unknown: "strip", maxIssues: 1, maxDepth: 9, transform: true };
const prepared: ps.Prepared<{ name: string; port: number }> = ps.prepare(service, { unknown: "strip" });
const refusal: string | undefined = ps.checkValue(bad, service);
results.parse = [output, thrownBy(() => ps.parse(bad, service, options))];
results.validateTable = [input, bad].map((data) => outcome(ps.validateTable(data, service)));
results.isValid = [ps.isValid(input, service), ps.isValid(bad, service, options)];
results.conform = [ps.conform(input, service), ps.conform(bad, service, options) === undefined];
results.checkValue = [ps.checkValue(input, service, options) === undefined, refusal?.startsWith("name")];
results.assertValue = [ps.assertValue("n", input, service), thrownBy(() => ps.assertValue("n", bad, service, 2))];
results.prepare = [prepared.is(bad), prepared.parse({ name: "a", x: 1 }), outcome(prepared.validate(bad))];
results.options = [
  outcome(ps.validateTable({ name: "a", x: 1 }, service, { unknown: "keep", transform: false })),
  outcome(ps.validateTable([[[1]]], ["array", ["array", ["array", "any"]]], { maxDepth: 1 })),
  ps.checkValue(undefined, "string", { messages: { required: "mine" } }),
];
results["values beyond JSON"] = [1n, Symbol(), () => 1, new Date(0), new Map(), new (class {})(), NaN, undefined].map(
  (value) => ["bigint", "symbol", "function", "userdata", "table", "number", "nil"].filter((t) => ps.isValid(value, t)),
);
const inCode: ps.Descriptor = {
  a: (value: unknown) => value instanceof Date,
  b: { _pattern: /^b/i, _check: (text: string) => text.length > 1 || "short", _transform: (text: string) => [text] },
  c: { _default: () => 3, _prepare: (n: number) => n + 1 },
  d: { _type: "string", _catch: (given: unknown) => typeof given },
};
results["functions in descriptors"] = [
  outcome(ps.validateTable({ a: new Date(0), b: "Bb", d: 1 }, inCode)),
  outcome(ps.validateTable({ a: 1, b: "b" }, inCode)),
  thrownBy(() => ps.parse(1, async () => true)),
];

const isFree = async (name: string) => name !== "ada" || "is taken";
const account = { name: ["string", { check: isFree }] } as const;
const awaited: { name: string } = await ps.parseAsync({ name: "bo", x: 1 }, account, { unknown: "strip" });
results.parseAsync = [awaited, await ps.parseAsync({}, account).catch((error) => places(error.issues))];
results.validateAsync = outcome(await ps.validateAsync([{ name: "ada" }, {}], ["array", account]));

const search = { page: ["integer", { default: 1 }], tag: ["array", "string"], since: "Date?" } as const;
const query = ps.parse(new URLSearchParams("page=&tag=red&since=2025-03-01"), search, { text: true });
results.text = [
  [query.page, query.tag, query.since?.getTime()],
  outcome(ps.prepare(search, { text: true }).validate(new URLSearchParams("page=1&page=2&tag=a"))),
  ps.parse(new Headers({ "X-Count": "2", other: "a" }), { "x-count": "integer" }, { text: true }),
];

// Writing a schema
const isTall = (value: unknown): value is number => typeof value === "number" && value > 9;
const capped = (n: number, report: ps.Report) => n > 99 && report({ message: "too tall" });
const tower = ps.shape({ height: "tall", next: "tower?" });
declare module "plainshape" {
  interface RegisteredTypes {
    tall: typeof isTall;
    tower: typeof tower;
  }
  interface RegisteredTransforms {
    letters: (text: string) => string[];
  }
  interface RegisteredRefinements {
    capped: typeof capped;
  }
  interface RegisteredDefaults {
    nobody: () => string;
  }
}
const town = { registry: ps.createRegistry() } satisfies ps.ShapeOptions;
town.registry.define("tower", tower);
town.registry.register("tall", isTall);
town.registry.registerTransform("letters", (text) => [...text]);
town.registry.registerRefinement("capped", capped);
town.registry.registerDefault("nobody", () => "no");
const plot = ps.shape(
  {
    built: ps.optional("tower"),
    limit: ps.nullable(["tall", { refine: "capped" }]),
    owner: ["string", { defaultFrom: "nobody", transform: "letters" }],
  },
  town,
);
const vacant: { built?: { height: number }; limit: number | null; owner: string[] } = ps.parse(
  { limit: null },
  plot,
  town,
);
results.shape = [
  [vacant, outcome(ps.validateTable({ built: { height: 1 }, limit: 100 }, plot, town))],
  thrownBy(() => ps.shape({ n: ["integer", { min: 1, default: 0 }] })),
];
results["optional and nullable"] = [ps.optional({ a: "string" }), ps.nullable({ a: "string" })];

const linting: ps.LintOptions = { ...town, json: true };
const findings: ps.LintFinding[] = ps.lintSchema(
  {
    a: ["integer", { pattern: "^1" }],
    b: ["integer", { min: 2, max: 1 }],
    c: ["integer", { min: 1, default: 0 }],
    d: String,
    e: { _type: "string", _pattern: "^%d+$" },
    f: { _tpye: "string" },
    g: { _pattern: /g/ },
  },
  linting,
);
results.lintSchema = [
  ps.lintSchema(plot, linting),
  findings.map(({ code, path, message }) => [code, path, typeof message]),
];

// Words that are no keywords name fields, for the compiler too.
const underscored = {
  _secret: "string",
  _compare: ["array", "string"],
  _title: "string",
  _deprecated: "boolean",
  _readOnly: "boolean",
  _writeOnly: "boolean",
  _split: "string",
  _unevaluatedKeys: "string",
} as const;
export const keysAreFields: { [Key in keyof typeof underscored]: unknown } = {} as ps.Infer<typeof underscored>;
export const secretOf = (data: unknown): string => ps.parse(data, { _secret: "string" })._secret;
export const titleOf = (data: unknown): string => ps.parse(data, { _title: "string" })._title;
export const itemsOf = (data: unknown): { secret: string; compare: string; title: string }[] =>
  ps.parse(data, ["array", { secret: "string", compare: "string", title: "string" }]);

// Issues and errors
const codes: ps.IssueCode[] = [
  ...(["required", "invalid_type", "too_small", "too_big", "invalid_string", "invalid_literal"] as const),
  ...(["invalid_enum", "not_multiple_of", "not_unique", "unrecognized_keys", "invalid_key", "forbidden"] as const),
  ...(["invalid_union", "custom", "too_deep"] as const),
];
const issue: ps.Issue = { code: codes[0], path: ["a", 0], message: "mine", expected: 1, got: 2 };
const union: ps.Issue = { ...issue, origin: "o", variants: [{ name: "v", issues: [issue] }], common: { a: "string" } };
const flat: Record<string, string[]> = ps.flattenIssues([issue, { path: [], message: "root" }]);
const invalid = new ps.ValidationError([issue], "prefix", true);
const wrong = new ps.SchemaError("why", ["a"]);
results.issues = [flat, ps.formatIssues([union]).includes("mine"), ps.template("{{a.b}}{{c}}", { a: { b: 1 } })];
results.ValidationError = [invalid instanceof Error, invalid.name, invalid.issues, invalid.truncated];
results.SchemaError = [
  wrong instanceof Error,
  wrong.reason,
  wrong.path,
  thrownBy(() => ps.prepare<never>(JSON.parse('{"a":"strng"}'))),
];

const step = { _anyOf: [{ run: "string", shell: "string?" }, { uses: "string" }] } as const;
const slip = ps.validateTable({ run: "make", shel: "sh" }, step);
const slips = slip.ok ? [] : slip.issues;
const everyMember: ps.FormatOptions = { variants: true, messages: {} };
results.closestIssues = [places(slips), places(slips[0].closest ?? []), places(ps.closestIssues(slips, {}))];
results.variants = [
  ps.formatIssues(slips),
  ps.formatIssues(slips, everyMember),
  new ps.ValidationError(slips, "prefix", false, everyMember).message,
  await ps.parseAsync({ run: "make", shel: "sh" }, step, { variants: true }).catch((error: Error) => error.message),
].map((text) => String(text).includes("uses"));

const facts: ps.MessageFacts[] = [];
const messages: ps.Messages = { required: "{{path}} fehlt", gt: (given) => void facts.push(given), too_small: "klein" };
const worded = ps.validateTable({ n: 0 }, { n: ["number", { gt: 1 }], name: "string" }, { messages });
results.messages = [
  worded.ok || ps.flattenIssues(worded.issues),
  facts.map(({ code, keyword, path, expected, got, value }) => [code, keyword, path, expected, got, value]),
];
export const furtherFacts = (f: ps.MessageFacts): [(string | undefined)[], boolean?, number?, ps.MessageFacts[]?] => [
  [f.key, f.suggestion, f.names?.[0], f.form, f.reason],
  f.isUnreadable,
  f.index,
  f.choices,
];
results["values and secrets"] = [
  ps.validateTable("hunter2", "email"),
  ps.validateTable("hunter2", "email", { values: false }),
  ps.validateTable("hunter2", ["email", { secret: true }]),
].map((result) => JSON.stringify(result).includes("hunter2"));

// The registry
const registry: ps.Registry = ps.createRegistry();
registry.define("point", { x: "even", y: { _defaultFrom: "two", _transform: "double", _refine: "small" } });
registry.register("even", (n) => n % 2 === 0, "{{value}} is odd");
registry.registerTransform("double", (n) => n * 2);
registry.registerRefinement("small", (n, report) => n > 9 && report({ message: "big", path: ["z"] }));
registry.registerDefault("two", () => 2);
results.registry = [
  [registry.list(), registry.get("point"), Object.keys(registry.exportAll())],
  [{ x: 2 }, { x: 1, y: 10 }].map((data) => outcome(ps.validateTable(data, "point", { registry }))),
  ps.checkValue(1, "even", { registry }),
  thrownBy(() => registry.define("point", "string")) !== "nothing",
];

// Enforcing tables
const tableOptions: ps.TableOptions = { path: "t", initial: { n: 1 }, registry };
const table = ps.makeTable({ n: ["integer", { max: 9 }], list: ["array", "string", { default: [] }] }, tableOptions);
ps.update(table, (draft) => {
  draft.n = 10;
  draft.list.push("a");
  draft.n = 2;
});
const copy: { n: number; list: string[] } = ps.snapshot(table);
results.makeTable = [
  thrownBy(() => (table.n = 10)),
  thrownBy(() => table.list.push("b", 1 as never)),
  thrownBy(() => Object.freeze(table)),
  [copy, table, ps.makeTable(service, "service")],
];

const watched = ps.makeTable({ n: "integer", list: ["array", "string"] }, { initial: copy });
const changes: ps.TableChange[] = [];
const unsubscribe: () => void = ps.subscribe(watched, (made) => changes.push(...made));
const earlier: ps.View<typeof watched> = ps.view(watched);
watched.n = 3;
results.view = [earlier, Object.isFrozen(earlier.list), ps.view(watched).list === earlier.list, ps.view(watched).n];
watched.list.push("b");
unsubscribe();
watched.n = 4;
results.subscribe = changes.map(({ path, before, after }) => [path, before, after]);
try {
  ps.makeTable({ pin: "email" }, { messages: { format: "mine {{value}}" }, values: false }).pin = "hunter2";
} catch (error) {
  results["a table's wording"] = (error as ps.ValidationError).issues[0].message;
}

// Deriving
const derive: ps.DeriveOptions = { registry };
const pair = { a: "string", b: "number?" } as const;
const verdicts = (schema: ps.Descriptor) =>
  [{}, { a: "" }, { b: 1 }, { a: "", b: 1 }, { a: "", c: true }].map((data) => ps.isValid(data, schema));
results.pick = verdicts(ps.pick(pair, ["a"], derive));
results.omit = verdicts(ps.omit(pair, ["a"], derive));
results.partial = [verdicts(ps.partial(pair)), verdicts(ps.partial(pair, ["b"], derive))];
results.required = [verdicts(ps.required(pair)), verdicts(ps.required(pair, ["a"], derive))];
results.extend = verdicts(ps.extend(pair, { c: "boolean" }, derive));
results.fieldsOf = Object.keys(ps.fieldsOf(pair, derive));
results.inferSchema = verdicts(ps.inferSchema(new Set([{ a: "x" }, { a: "y", b: 2 }])));

// Other notations
const draft: ps.JsonSchemaDraft = "draft-07";
export const drafts: ps.JsonSchemaDraft[] = ["draft-04", "draft-06", draft, "draft-2019-09", "draft-2020-12"];
const documents = new Map([["urn:a", { required: ["a"] }]]);
const importing: ps.FromJsonSchemaOptions = { draft, documents, formats: true, defaults: true };
const exporting: ps.ToJsonSchemaOptions = {
  ...{ registry, unknown: "keep", transform: true, target: "draft-07", io: "output" },
  ...{ id: "urn:b", title: "B", unrepresentable: "ignore", origins: true },
};
const exported: Record<string, unknown> = ps.toJsonSchema(pair, exporting);
results.fromJsonSchema = verdicts(ps.fromJsonSchema({ $ref: "urn:a" }, importing));
results.toJsonSchema = [exported.$schema, exported.$id, exported.title, exported.required, exported.properties];
results["toJsonSchema and back"] = verdicts(ps.fromJsonSchema(ps.toJsonSchema(pair)));
results.registryToJsonSchema = Object.keys(
  ps.registryToJsonSchema(registry, { unrepresentable: "ignore" }).$defs as object,
);
const leftOut: ps.ImportWarning[] = [];
const imported = ps.fromJsonSchema(
  { type: "string", format: "tall", minLenght: 1, allOf: [{ $ref: "urn:c" }] },
  { ...town, formats: true, documents: { "urn:c": { format: "mine" } }, onWarning: (one) => leftOut.push(one) },
);
results["import warnings"] = [
  ps.isValid("a", imported, town),
  leftOut.map(({ code, path, document, message }) => [code, path, document, typeof message]),
];
const ids = ps.createRegistry();
ids.define("nick", ["string", { nullable: true }]);
const task = { title: "string", rank: ["integer", { max: 3, default: 2, coerce: true }] } as const;
results["export for OpenAPI"] = [
  ps.registryToJsonSchema(ids, { target: "openapi-3.0" }).components,
  ps.toJsonSchema({ a: "nick" }, { registry: ids, components: true }).properties,
];
results["export of plain rules"] = ps.toJsonSchema(task, { unrepresentable: "plain" }).properties;
results["export for a model"] = ([true, "basic"] as const).map((strict) => {
  const schema = ps.toJsonSchema(task, { strict });
  return [schema.required, JSON.stringify(schema).includes('"maximum"')];
});
results.fromStrict = ps.fromStrict({ title: "a", rank: null }, task, { registry });
const typing: ps.ToTypeScriptOptions = { name: "Mine", io: "input", registry };
const paging: ps.MarkdownOptions = { title: "Mine", registry };
results.toTypeScript = /\bMine\b[^$]*port\?/.test(ps.toTypeScript(service, typing));
results.toMarkdown = /^# Mine[^$]*port/.test(ps.toMarkdown(service, paging));

const describing: ps.DescribeOptions = { registry };
const described: ps.Description = ps.describe({ n: ["integer", { min: 1, default: 2, doc: "Mine." }] }, describing);
const field = described.fields?.[0];
const rules: ps.DescribedRule[] | undefined = field?.value.rules;
const fallback: ps.DescribedValue | undefined = field?.value.default;
results.describe = [
  described.type,
  described.required,
  described.unknown,
  field?.name,
  field?.value.summary,
  rules,
  fallback,
];
results.describeRegistry = Object.keys(ps.describeRegistry(registry));
export const parts = (d: ps.Description): (ps.Description | undefined)[] => [
  ...[d.keys, d.values, d.items, d.contains, d.not, d.if, d.then, d.else, d.pipe, d.definitions?.a],
  ...[d.byKey?.[0].key, d.byKey?.[0].value, d.tuple?.[0], d.allOf?.[0], d.anyOf?.[0], d.oneOf?.[0]],
];
export const notes = (d: ps.Description): [(string | undefined)[], true?, ps.DescribedValue[]?] => [
  [d.name, d.description, d.ref, d.tag, d.mixins?.[0].name, d.fields?.[0].origin],
  d.nullable,
  d.examples,
];
const marked = ps.describe(["string", { doc: { title: "T", deprecated: true, readOnly: true, writeOnly: true } }]);
results["describe notes"] = [marked.title, marked.deprecated, marked.readOnly, marked.writeOnly];

const sharing = { maxIssues: 5, unrepresentable: "ignore" } satisfies ps.ToStandardSchemaOptions;
const standard: ps.StandardSchema<unknown, { port: number }> = ps.toStandardSchema(service, sharing);
const { version, vendor, validate: check, jsonSchema } = standard["~standard"];
// These lines rely on a result that is no Promise.
const passed = check(input, { libraryOptions: {} });
const failed = ps.toStandardSchema(service)["~standard"].validate(bad);
results.toStandardSchema = [
  [version, vendor, passed.issues ? null : passed.value.port, places(failed.issues ?? [])],
  [jsonSchema.input({ target: "draft-07" }).required, jsonSchema.output({ target: "draft-2020-12" }).required],
];
const waiting: ps.AsyncStandardSchema<unknown, { name: string }> = ps.toStandardSchema(account, { async: true });
const form = ps.toStandardSchema(task, { text: true, strict: true })["~standard"];
results["toStandardSchema with options"] = [
  await waiting["~standard"].validate({ name: "ada" }).then(({ issues }) => places(issues ?? [])),
  form.validate(new URLSearchParams("title=a&rank=")),
  form.jsonSchema.input({ target: "draft-2020-12" }).required,
];

// Guards
validate.register("odd", (n) => n % 2 === 1, "{{value}} is even");
validate.messages.boolean = "mine";
const verdict: Verdict = validate(1, "number");
const checked: Checked<number> = checks.int(4 as unknown);
const samples: unknown[] = ["a", 1, 1.5, true, {}, [], () => 1, (function* () {})()];
results.validate = [verdict, validate(0)[0], validate.Integer(1.5)[0], validate.odd(2), validate.boolean(1)];
results["validate with a message"] = [validate(1, "string", "mine"), validate.email("a", "mine")];
for (const name of ["str", "int", "float", "bool", "tbl", "fun", "thread"] as const) {
  const guards: [(value: unknown) => Checked<unknown>, (value: unknown) => unknown] = [checks[name], throws[name]];
  results[`checks.${name}`] = samples.map((value) => guards[0](value)[0]);
  results[`throws.${name}`] = samples.map((value) => thrownBy(() => guards[1](value)) === "nothing");
}
results.obj = [
  checked,
  checks.obj({ a: 1 }, pair)[0],
  throws.obj({ a: "x" }, pair).a.length,
  thrownBy(() => throws.obj({}, pair)),
];

// Files
writeFileSync("schema.yaml", 'name: { _ref: "./names.json#name" }\n');
writeFileSync("names.json", '{"_defs": {"name": "string"}}');
writeFileSync("wrong.json", '{\n  "name": "strng"\n}');
writeFileSync("data.txt", '{"name": "a", "n": 12345678901234567890}\n{"name": 1, "x": 1}\n{"name"\n');
const warnings: unknown[] = [];
const onWarning = ({ code, file, line, column, path, message }: files.FileWarning) =>
  void warnings.push([code, file, line, column, path, typeof message]);
const loading: files.LoadSchemaOptions = { registry, onWarning };
const checking: files.CheckFileOptions = { as: "jsonl", unknown: "keep", onWarning };
const loaded: ps.Descriptor = files.loadSchema(pathToFileURL("schema.yaml"), loading);
const found: files.FileIssue[] = [];
for await (const one of files.checkFile("data.txt", loaded, checking)) found.push(one);
results.checkFile = [found.map((one) => [one.file, one.line, one.column, one.code, one.path, one.truncated]), warnings];
try {
  files.loadSchema("wrong.json");
} catch (error) {
  const { name, file, line, column, path } = error as files.SchemaFileError;
  results.loadSchema = [error instanceof ps.SchemaError, name, file, line, column, path];
}
mkdirSync("copies");
writeFileSync(
  "copies/mail.json",
  '{"$schema": "http://json-schema.org/draft-07/schema#", "$id": "https://a.test/mail", "format": "email"}',
);
results["loadSchema from copies"] = [
  ps.isValid("a", files.loadSchema("https://a.test/mail", { schemas: "copies" })),
  ps.isValid("a", files.loadSchema("https://a.test/mail", { schemas: [pathToFileURL("copies")], formats: true })),
  ps.isValid(1, files.loadSchema("names.json#name")),
];
writeFileSync("step.txt", 'run = "make"\nshel = "sh"\n');
for await (const { code, closest } of files.checkFile("step.txt", step, { as: "toml" })) {
  results["checkFile on TOML"] = [code, closest?.map(({ line, column, path }) => [line, column, path])];
}
files.registerPathTypes();
files.registerPathTypes(registry);
const pathTypes = ["path", "link", "file", "dir", "fifo", "socket", "block", "char", "device"];
results.registerPathTypes = [
  validate.dir(".")[0],
  pathTypes.filter((type) => ps.isValid("data.txt", type, { registry })),
];

console.log(JSON.stringify(results));
