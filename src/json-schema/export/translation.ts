import { type Node, nodesIn } from "../../descriptor/node.js";
import { ownsTable } from "../../descriptor/parts.js";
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
  /** Whether to leave out what JSON Schema can't say, instead of throwing. */
  ignores: boolean;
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

/** Translates nodes, and collects the definitions that they refer to. */
export class Translation implements Context {
  readonly target: Target;
  readonly origins: boolean;
  readonly trials: Trials;
  readonly interference: Interference;
  /** The keyword that holds the definitions. */
  readonly home: string;
  /** By the `$ref` that reaches each. */
  private readonly definitions = new Map<string, Definition>();
  private readonly definitionNames = new UniqueNames("-");
  private readonly pointers = new Map<Node, Record<string, string>>();
  private current: Definition | undefined;
  private omissions = 0;

  constructor(private readonly settings: ExportSettings) {
    this.target = settings.target;
    this.origins = settings.origins;
    this.trials = new Trials(settings.validation);
    this.interference = new Interference(this.trials);
    this.home = settings.target === "draft-07" ? "definitions" : "$defs";
  }

  translate(use: Use, io: Io): JsonSchema {
    return nodeSchema(use, io, this);
  }

  cannot(node: Node, what: string): JsonSchema {
    if (!this.settings.ignores) {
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
    const side = this.trials.mayChange(node) ? io : this.settings.io;
    const suffix = (isOpened ? "-open" : "") + (side === this.settings.io ? "" : `-${side}`);
    const pointers = this.pointers.get(node) ?? {};
    this.pointers.set(node, pointers);
    pointers[suffix] ??= this.define(name + suffix, { node, isPart: isOpened }, side);
    const definition = this.definitions.get(pointers[suffix]) as Definition;
    if (this.current) definition.referrers.add(this.current);
    if (definition.isLoose) this.omissions++;
    return { $ref: pointers[suffix] };
  }

  private closesAsWhole(node: Node): boolean {
    if (!ownsTable(node)) return nodesIn(node.ref, node.anyOf, node.oneOf).some(this.closesAsWhole, this);
    return this.trials.coverageOf(node, false).policy !== this.trials.coverageOf(node, true).policy;
  }

  private define(wanted: string, use: Use, io: Io): string {
    // Half a surrogate pair has no spelling in a URI.
    const name = this.definitionNames.claim(wanted.replace(/\p{Cs}/gu, "_"));
    const pointer = `#/${this.home}/${encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"))}`;
    this.definitions.set(pointer, { name, use, io, schema: {}, isLoose: false, referrers: new Set() });
    return pointer;
  }

  /** What `makeRoot` gives, and the definitions that it reaches, by name. */
  run<T>(makeRoot: () => T): [root: T, definitions: [string, JsonSchema][]] {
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
    const kept = [...this.definitions.values()].filter(({ schema }) => reached.has(schema));
    return [root, kept.map(({ name, schema }) => [name, schema])];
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
