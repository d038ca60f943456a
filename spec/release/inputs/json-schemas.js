// JSON Schemas in the styles of published ones. What the release imports from each is stored, and tried on the
// documents and on mutations of them.

const draft4 = "http://json-schema.org/draft-04/schema#";
const draft7 = "http://json-schema.org/draft-07/schema#";
const draft2019 = "https://json-schema.org/draft/2019-09/schema";
const draft2020 = "https://json-schema.org/draft/2020-12/schema";

const string = { type: "string" };
const strings = { type: "array", items: string, uniqueItems: true };
const ref = (name, under = "definitions") => ({ $ref: `#/${under}/${name}` });
const closed = (properties, ...required) => ({ type: "object", properties, required, additionalProperties: false });

const pipeline = {
  $schema: draft7,
  title: "Pipeline",
  ...closed(
    {
      on: { oneOf: [ref("event"), { type: "array", items: ref("event"), minItems: 1 }] },
      jobs: { type: "object", patternProperties: { "^[a-z][\\w-]*$": ref("job") }, additionalProperties: false },
    },
    "on",
    "jobs",
  ),
  definitions: {
    event: { type: "string", enum: ["push", "tag", "timer"] },
    job: closed(
      {
        needs: { anyOf: [string, strings] },
        env: { type: "object", additionalProperties: { type: ["string", "number", "boolean"] } },
        steps: { type: "array", items: ref("step"), minItems: 1 },
      },
      "steps",
    ),
    step: {
      ...closed({ run: string, uses: string, shell: { enum: ["sh", "bash"] }, with: { type: "object" } }),
      oneOf: [{ required: ["run"] }, { required: ["uses"] }],
      dependencies: { shell: ["run"], with: { required: ["uses"] } },
    },
  },
};

const account = {
  $schema: draft2020,
  type: "object",
  properties: {
    id: { type: "string", format: "uuid", readOnly: true, title: "Id" },
    mail: { type: "string", format: "email", description: "Where to write." },
    password: { type: "string", minLength: 2, writeOnly: true },
    since: { type: "string", format: "date-time", deprecated: true },
    plan: { enum: ["free", "paid"], default: "free" },
    limits: { type: "object", properties: { seats: { type: "integer", minimum: 1, default: 1 } }, default: {} },
  },
  required: ["mail"],
};
const accounts = [
  { mail: "a@b.test", password: "ab", limits: { seats: 2 } },
  { mail: "a", id: "1", since: "2024-01-02T03:04:05Z" },
];

/** Each has the JSON Schema as its `document`, the `options` of the import, and `documents` to check. */
export const jsonSchemas = [
  {
    name: "a CI pipeline",
    document: pipeline,
    documents: [
      { on: "push", jobs: { a: { env: { A: 1 }, steps: [{ run: "x", shell: "sh" }] } } },
      { on: ["tag"], jobs: { b: { needs: ["a"], steps: [{ uses: "y", with: {} }] } } },
      { on: "push", jobs: { c: { steps: [{ run: "x", uses: "y" }, { shell: "sh" }] } } },
    ],
  },
  {
    name: "a linter's settings",
    document: {
      $schema: draft4,
      type: "object",
      properties: {
        width: { type: "integer", minimum: 0, exclusiveMinimum: true, multipleOf: 2 },
        rules: { type: "object", additionalProperties: ref("rule"), maxProperties: 2 },
        overrides: { type: "array", items: { allOf: [{ $ref: "#" }, { required: ["files"] }] } },
        files: strings,
      },
      definitions: {
        level: { enum: [0, 1, "off", "on"] },
        rule: {
          oneOf: [ref("level"), { type: "array", items: [ref("level"), { type: "object" }], additionalItems: false }],
        },
      },
    },
    documents: [{ width: 80, rules: { a: "on", b: [1, {}] } }, { overrides: [{ files: ["x"], rules: { a: 0 } }] }],
  },
  {
    name: "conditional deployments",
    document: {
      $schema: draft2019,
      allOf: [
        { type: "object", properties: { kind: { enum: ["web", "job"] }, labels: ref("labels", "$defs") } },
        {
          if: { properties: { kind: { const: "web" } }, required: ["kind"] },
          then: { properties: { port: { type: "integer", maximum: 65535 } }, required: ["port"] },
          else: { not: { required: ["port"] } },
        },
      ],
      dependentRequired: { key: ["cert"] },
      $defs: { labels: { propertyNames: { pattern: "^[a-z]$" }, additionalProperties: string, minProperties: 1 } },
    },
    documents: [{ kind: "web", port: 80, key: "k", cert: "c" }, { kind: "job", labels: { a: "b" } }, { port: 1 }],
  },
  {
    name: "tagged shapes across documents",
    document: {
      $schema: draft2020,
      $id: "https://example.test/shape",
      oneOf: [
        closed({ type: { const: "dot" }, at: { $ref: "point" } }, "type", "at"),
        closed({ type: { const: "group" }, of: { type: "array", items: { $ref: "#" } } }, "type", "of"),
        closed({ type: { const: "dice" }, rolls: { contains: { const: 6 }, maxContains: 1 } }, "type"),
      ],
    },
    options: {
      documents: {
        "https://example.test/point": {
          type: "array",
          prefixItems: [{ type: "number" }, { type: "number" }],
          items: false,
        },
      },
    },
    documents: [
      { type: "group", of: [{ type: "dot", at: [1, 2] }] },
      { type: "dice", rolls: [1, 6] },
    ],
  },
  { name: "an account", document: account, documents: accounts },
  {
    name: "an account, with formats and defaults",
    document: account,
    options: { formats: true, defaults: true },
    documents: accounts,
  },
  {
    name: "names that look like keywords and types",
    document: {
      $schema: draft7,
      ...closed({
        _secret: string,
        _type: ref("Date"),
        title: ref("duration"),
        secret: { type: "array", items: closed({ compare: ref("regex"), title: ref("File") }, "compare") },
        _title: closed({ _deprecated: ref("uri-reference") }, "_deprecated"),
      }),
      definitions: Object.fromEntries(
        ["Date", "File", "duration", "regex", "uri-reference"].map((name) => [name, { type: "integer", minimum: 0 }]),
      ),
    },
    documents: [{ _secret: "a", _type: 1, title: 2, secret: [{ compare: 3, title: 4 }], _title: { _deprecated: 5 } }],
  },
];
