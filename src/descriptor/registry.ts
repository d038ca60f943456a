import { display } from "../issues/display.js";
import { SchemaError } from "../issues/errors.js";
import type { Descriptor, Report } from "./descriptor.js";
import { formats, isLaterFormat } from "./formats.js";
import { type Callable, inline, type Node } from "./node.js";
import { typeKinds } from "./type-names.js";

// biome-ignore lint/suspicious/noExplicitAny: the descriptor that names a function decides what it is given
type Given = any;

/** Names that descriptors can use, so that a file can reach other descriptors and functions. */
export interface Registry {
  /** Names a descriptor, for `_ref` and as a type. Throws if the id is taken. */
  define(id: string, schema: Descriptor): void;
  get(id: string): Descriptor | undefined;
  /** The defined ids, in the order they were defined. */
  list(): string[];
  exportAll(): Record<string, Descriptor>;
  /** Names a predicate, for use as a type, a `_check` or a `_format`. */
  register(name: string, predicate: (value: Given) => unknown, template?: string): void;
  /** Names a function for `_prepare` and `_transform`. */
  registerTransform(name: string, fn: (value: Given) => unknown): void;
  /** Names a function for `_refine`. */
  registerRefinement(name: string, fn: (value: Given, report: Report) => unknown): void;
  /** Names a factory for `_defaultFrom`. */
  registerDefault(name: string, fn: () => unknown): void;
}

const onText =
  (change: (text: string) => unknown) =>
  (value: unknown): unknown =>
    typeof value === "string" ? change(value) : value;

const splitCommas = onText((text) => (text.trim() === "" ? [] : text.split(",").map((item) => item.trim())));

function builtIns(functions: Record<string, Callable["fn"]>): Map<string, Callable> {
  return new Map(Object.entries(functions).map(([name, fn]) => [name, { ...inline(fn), name, builtIn: true }]));
}

function checkName(name: unknown): void {
  if (typeof name !== "string" || name === "" || name.endsWith("?")) {
    throw new SchemaError(`a name must be text that doesn't end in "?", got ${display(name)}`);
  }
}

function put(names: Map<string, Callable>, name: string, callable: Callable): void {
  checkName(name);
  if (typeof callable.fn !== "function") {
    throw new SchemaError(`${display(name)} must be registered with a function, got ${display(callable.fn)}`);
  }
  names.set(name, Object.assign(names.get(name) ?? callable, callable, { name }));
}

/** A registry with the parts that the reader uses. */
export class Names implements Registry {
  readonly definitions = new Map<string, Descriptor>();
  /** The definitions that have been read. */
  readonly nodes = new Map<string, Node>();
  readonly formats = builtIns(formats);
  readonly predicates = new Map<string, Callable>();
  readonly refinements = new Map<string, Callable>();
  readonly factories = new Map<string, Callable>();
  readonly transforms = builtIns({
    trim: onText((text) => text.trim()),
    lower: onText((text) => text.toLowerCase()),
    upper: onText((text) => text.toUpperCase()),
    split: splitCommas,
  });

  define(id: string, schema: Descriptor): void {
    checkName(id);
    if (this.has(id)) throw new SchemaError(`${display(id)} is already defined`);
    this.definitions.set(id, schema);
  }

  /** Whether a user's definition or predicate has this name. */
  has(name: string): boolean {
    return this.definitions.has(name) || this.predicates.has(name);
  }

  get(id: string): Descriptor | undefined {
    return this.definitions.get(id);
  }

  list(): string[] {
    return [...this.definitions.keys()];
  }

  exportAll(): Record<string, Descriptor> {
    return Object.fromEntries(this.definitions);
  }

  register(name: string, predicate: Callable["fn"], template?: string): void {
    if (typeKinds.has(name)) throw new SchemaError(`${display(name)} is a built-in type; choose another name`);
    if (this.definitions.has(name)) throw new SchemaError(`${display(name)} is already defined`);
    put(this.predicates, name, { ...inline(predicate, true), template });
    if (this.formats.has(name) && !isLaterFormat(name))
      put(this.formats, name, { ...inline(predicate, true), template });
  }

  registerTransform(name: string, fn: Callable["fn"]): void {
    put(this.transforms, name, inline(fn));
  }

  registerRefinement(name: string, fn: Callable["fn"]): void {
    put(this.refinements, name, inline(fn));
  }

  registerDefault(name: string, fn: Callable["fn"]): void {
    put(this.factories, name, inline(fn));
  }
}

/** A registry of its own, which shares no names with any other. */
export function createRegistry(): Registry {
  return new Names();
}

/** The registry that every call uses unless it is given another. */
export const registry: Registry = /* @__PURE__ */ createRegistry();

export function namesOf(given: Registry = registry): Names {
  if (given instanceof Names) return given;
  throw new TypeError(`registry must come from createRegistry(), got ${display(given)}`);
}
