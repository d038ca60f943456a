import { type Node, nodesIn } from "../../descriptor/node.js";
import { ownsTable } from "../../descriptor/parts.js";
import { nodesWithSecrets } from "../../reference/questions.js";
import type { Settings } from "../../validate/options.js";
import { UniqueNames } from "../../values/unique-names.js";
import type { Context, Io, Target } from "./context.js";
import { Interference } from "./interference.js";
import type { JsonSchema } from "./json-schema.js";
import { nodeSchema } from "./node-schema.js";
import type { Use } from "./stages.js";
import { Trials } from "./trials.js";

/** The options of an export, checked and filled in. */
export interface ExportSettings {
  target: Target;
  io: Io;
  origins: boolean;
  unrepresentable: "throw" | "ignore" | "plain";
  /** The keys that lead from the root to the definitions. */
  home: string[];
  /** The side whose definitions keep their names, where the two sides differ. */
  namedSide: Io;
  validation: Settings;
}

/** A named node in one role, for one side. */
interface Definition {
  name: string;
  use: Use;
  io: Io;
  schema: JsonSchema;
  /** Whether it lacks a rule, or refers to a definition that does. */
  isLoose: boolean;
  referrers: Set<Definition>;
}

/** The definitions that a document needs, each with the `$ref` that reaches it. */
export type Definitions = { name: string; pointer: string; schema: JsonSchema }[];

/** Translates nodes, and collects the definitions that they refer to. */
export class Translation implements Context {
  readonly target: Target;
  readonly origins: boolean;
  readonly isPlain: boolean;
  readonly secrets: ReadonlySet<Node>;
  readonly trials: Trials;
  readonly interference: Interference;
  /** By the `$ref` that reaches each. */
  private readonly definitions = new Map<string, Definition>();
  private readonly definitionNames = new UniqueNames("-");
  private readonly pointers = new Map<Node, Record<string, string>>();
  private current: Definition | undefined;
  private omissions = 0;

  constructor(
    private readonly settings: ExportSettings,
    roots: Node[],
  ) {
    this.target = settings.target;
    this.origins = settings.origins;
    this.isPlain = settings.unrepresentable === "plain";
    this.secrets = nodesWithSecrets(roots);
    this.trials = new Trials(settings.validation);
    this.interference = new Interference(this.trials);
  }

  translate(use: Use, io: Io): JsonSchema {
    return nodeSchema(use, io, this);
  }

  cannot(node: Node, what: string): JsonSchema {
    if (this.settings.unrepresentable === "throw") {
      throw node.place.error(`JSON Schema can't express ${what}; set unrepresentable to "ignore" to leave it out`);
    }
    this.omissions++;
    return {};
  }

  exactly<T>(make: () => T): [result: T, isExact: boolean] {
    const before = this.omissions;
    return [make(), this.omissions === before];
  }

  refer(name: string, { node, isPart }: Use, io: Io): JsonSchema {
    // A node gets a second definition only for a role or a side in which it means something else.
    const isOpened = isPart && this.closesAsWhole(node);
    const { namedSide } = this.settings;
    const side = this.trials.mayChange(node) ? io : namedSide;
    const suffix = (isOpened ? "-open" : "") + (side === namedSide ? "" : `-${side}`);
    const pointers = this.pointers.get(node) ?? {};
    this.pointers.set(node, pointers);
    pointers[suffix] ??= this.define(name + suffix, { node, isPart: isOpened }, side);
    const definition = this.definitions.get(pointers[suffix]) as Definition;
    if (this.current) definition.referrers.add(this.current);
    if (definition.isLoose) this.omissions++;
    return { $ref: pointers[suffix] };
  }

  referToAll(nodes: ReadonlyMap<string, Node>): JsonSchema[] {
    return Array.from(nodes, ([name, node]) => this.refer(name, { node, isPart: false }, this.settings.io));
  }

  private closesAsWhole(node: Node): boolean {
    if (!ownsTable(node)) return nodesIn(node.ref, node.anyOf, node.oneOf).some(this.closesAsWhole, this);
    return this.trials.coverageOf(node, false).policy !== this.trials.coverageOf(node, true).policy;
  }

  private define(wanted: string, use: Use, io: Io): string {
    const { home, target } = this.settings;
    // OpenAPI allows few characters in a name, and half a surrogate pair has no spelling in any URI.
    const forbidden = target === "openapi-3.0" || home[0] === "components" ? /^$|[^\w.-]/gu : /\p{Cs}/gu;
    const name = this.definitionNames.claim(wanted.replace(forbidden, "_"));
    const pointer = `#/${home.join("/")}/${encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"))}`;
    this.definitions.set(pointer, { name, use, io, schema: {}, isLoose: false, referrers: new Set() });
    return pointer;
  }

  /** The schema that a `$ref` of this translation stands for. */
  readonly resolve = (pointer: unknown): JsonSchema => (this.definitions.get(pointer as string) as Definition).schema;

  /** What `makeRoot` gives, and the definitions that it reaches. */
  run<T>(makeRoot: () => T): [root: T, definitions: Definitions] {
    let root = this.pass(makeRoot);
    const loose = new Set([...this.definitions.values()].filter(({ isLoose }) => isLoose));
    if (loose.size > 0) {
      // The first pass took every reference to be exact.
      for (const definition of loose) {
        definition.isLoose = true;
        for (const referrer of definition.referrers) loose.add(referrer);
      }
      root = this.pass(makeRoot);
    }
    const reached = this.reachedFrom(root);
    const kept = [...this.definitions].filter(([, { schema }]) => reached.has(schema));
    return [root, kept.map(([pointer, { name, schema }]) => ({ name, pointer, schema }))];
  }

  /** A queue rather than recursion: a chain of references can be far longer than the stack is deep. */
  private pass<T>(makeRoot: () => T): T {
    this.current = undefined;
    const root = makeRoot();
    for (const definition of this.definitions.values()) {
      this.current = definition;
      const [schema, isExact] = this.exactly(() => this.translate(definition.use, definition.io));
      definition.schema = schema;
      definition.isLoose ||= !isExact;
    }
    return root;
  }

  /** A rule that was left out may have been a definition's one user. */
  private reachedFrom(root: unknown): Set<unknown> {
    const reached = new Set([root]);
    for (const part of reached) {
      for (const [key, value] of Object.entries(part as object)) {
        const next = (key === "$ref" && this.definitions.get(value)?.schema) || value;
        if (typeof next === "object" && next !== null) reached.add(next);
      }
    }
    return reached;
  }
}
