import { display } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import { isStackOverflow, MAX_DEPTH } from "../values/depth.js";
import type { Table } from "../values/kinds.js";
import { type Context, readers, table, wrong } from "./arguments.js";
import { perDescriptor } from "./cache.js";
import type { Descriptor } from "./descriptor.js";
import { boundKeyword, type Entry, entriesOf } from "./forms.js";
import { keywords } from "./keywords.js";
import { link } from "./link.js";
import { type Callable, inline, Node, Trait } from "./node.js";
import { Place } from "./place.js";
import type { Names, Registry } from "./registry.js";
import { needsSettling, settle } from "./settle.js";
import { setTraits, spreadTraits } from "./traits.js";
import { bareName, typeKinds } from "./type-names.js";
import { addType, type CheckType, setPredicate, settleKinds, typeCheck } from "./types.js";

/** The definitions in reach, and the objects already read with them in reach. */
interface Scope {
  outer: Scope | undefined;
  defs: Map<string, Node>;
  seen: Map<unknown, Node>;
}

const newScope = (outer?: Scope): Scope => ({ outer, defs: new Map(), seen: new Map() });

/** Reads one descriptor and all that it reaches. Nothing is frozen or remembered unless all of it is right. */
class Reader implements Context {
  /** The nodes for `link`, `spreadTraits` and `settle`. Children come before their parents. */
  private readonly linked: Node[] = [];
  private readonly waiting: Node[] = [];
  private readonly unsettled: Node[] = [];
  private readonly owned: object[] = [];
  private readonly registered = new Map<string, Node>();
  /** The objects from the root down to the one being read. */
  private readonly open: unknown[] = [];
  private scope = newScope();
  private parent: Node | undefined;
  private readonly checkType: CheckType;

  constructor(readonly names: Names) {
    this.checkType = typeCheck(names, (name) => this.local(name) !== undefined);
  }

  read(descriptor: unknown): Node {
    const root = this.child(descriptor, new Place());
    // A queue rather than recursion: a chain of references can be far longer than the stack is deep.
    for (const [id, node] of this.registered) {
      this.scope = newScope();
      this.fill(node, this.names.definitions.get(id));
    }
    if (this.linked.length > 0) link(this.linked);
    if (this.waiting.length > 0) spreadTraits(this.waiting);
    this.unsettled.forEach(settle);
    for (const [id, node] of this.registered) this.names.nodes.set(id, node);
    this.owned.forEach(Object.freeze);
    return root;
  }

  own<T extends object>(part: T): T {
    this.owned.push(part);
    return part;
  }

  child(descriptor: unknown, place: Place): Node {
    const isObject = typeof descriptor === "object";
    let node = isObject ? this.scope.seen.get(descriptor) : undefined;
    if (!node) {
      node = new Node(place);
      node.parent = this.parent;
      this.fill(node, descriptor);
      if (isObject) this.scope.seen.set(descriptor, node);
    }
    this.parent?.children.push(node);
    return node;
  }

  private fill(node: Node, descriptor: unknown): void {
    if (this.open.length > MAX_DEPTH) throw this.tooDeep(node.place);
    const { parent, scope } = this;
    this.parent = node;
    this.open.push(descriptor);
    if (typeof descriptor === "function") {
      node.keywords = ["type"];
      setPredicate(node, inline(descriptor as Callable["fn"], true));
    } else {
      const entries = entriesOf(descriptor, node.place, this.checkType);
      if (typeof descriptor === "object") this.ownForm(descriptor as object);
      node.keywords = entries.map((entry) => entry.keyword);
      const defs = node.keywords.indexOf("defs");
      if (defs >= 0) this.readDefinitions(node, entries[defs]);
      for (let index = 0; index < entries.length; index++) this.readEntry(node, entries[index]);
      finish(node);
    }
    this.open.pop();
    this.parent = parent;
    this.scope = scope;
    if (node.ref || node.mixins) this.linked.push(node);
    if (needsSettling(node)) this.unsettled.push(node);
    setTraits(node);
    if (node.traits & Trait.Recursive) this.waiting.push(node);
  }

  private ownForm(descriptor: object): void {
    this.own(descriptor);
    const options = Array.isArray(descriptor) && descriptor.at(-1);
    if (options && typeof options === "object") this.own(options);
  }

  /** Also stands in when the stack ends before the limit does. */
  tooDeep(place: Place = new Place()): Error {
    if (new Set(this.open).size === this.open.length) {
      return place.error(`the descriptor is nested too deep: the limit is ${MAX_DEPTH} levels`);
    }
    return new Place().error('the descriptor contains itself; for recursion, use "_defs" and "_ref"');
  }

  private readEntry(node: Node, { keyword, argument, place }: Entry): void {
    if (keyword === "type") this.readType(node, argument, place);
    else if (keyword === "ref") this.readReference(node, argument, place);
    else if (keyword !== "defs") {
      const value = readers[keywords[keyword]](argument, place, this);
      // A `?` on the type may have said so already.
      if (keyword === "optional") node.optional ||= value as boolean;
      else (node as unknown as Table)[keyword === "defaultFrom" ? "default" : keyword] = value;
    }
  }

  private readDefinitions(node: Node, { argument, place }: Entry): void {
    const definitions = table(argument, place, this, "a map from name to descriptor");
    this.scope = newScope(this.scope);
    node.defs = this.scope.defs;
    for (const name of Object.keys(definitions)) node.defs.set(name, new Node(place.at(name)));
    for (const [name, target] of node.defs) this.fill(target, definitions[name]);
  }

  private readType(node: Node, argument: unknown, place: Place): void {
    const isList = Array.isArray(argument) && argument.length > 0;
    const written: unknown[] = isList ? this.own(argument) : [argument];
    let defined: string | undefined;
    for (let index = 0; index < written.length; index++) {
      const text = written[index];
      const at = isList ? place.at(index) : place;
      if (typeof text !== "string") throw wrong("a type name or a list of them", text, at);
      const name = bareName(text);
      if (name !== text) node.optional = true;
      if (!typeKinds.has(name)) this.checkType(name, at);
      if (!addType(node, name, this.names)) defined = name;
    }
    if (defined === undefined) return;
    if (written.length === 1) this.refer(node, this.fromRegistry(defined), defined, place);
    else this.refer(node, this.child({ _anyOf: written }, place), undefined, place);
    // The reference stands for the whole list.
    const { type, kinds, typeTests } = new Node(place);
    Object.assign(node, { type, kinds, typeTests, refIsType: true });
  }

  private readReference(node: Node, name: unknown, place: Place): void {
    if (typeof name !== "string") throw wrong("a definition's name", name, place);
    const { definitions, predicates } = this.names;
    let target = this.local(name);
    if (!target && definitions.has(name)) target = this.fromRegistry(name);
    if (!target && predicates.has(name)) target = this.child(name, place);
    if (!target) {
      const known = [...definitions.keys()];
      for (let scope: Scope | undefined = this.scope; scope; scope = scope.outer) known.push(...scope.defs.keys());
      const hint = /^\.\.?\//.test(name) ? "; references to files are resolved by loadSchema" : didYouMean(name, known);
      throw place.error(`unknown reference ${display(name)}${hint}`);
    }
    this.refer(node, target, name, place);
  }

  private refer(node: Node, target: Node, name: string | undefined, place: Place): void {
    if (node.ref) throw place.error('a defined type beside "_ref"; put one of them under "_allOf"');
    node.ref = target;
    node.refName = name;
    node.children.push(target);
  }

  private local(name: string): Node | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.defs.has(name)) scope = scope.outer;
    return scope?.defs.get(name);
  }

  private fromRegistry(id: string): Node {
    let node = this.names.nodes.get(id) ?? this.registered.get(id);
    if (!node) {
      node = new Node(new Place(undefined, id));
      this.registered.set(id, node);
    }
    return node;
  }
}

/** What can be settled only once all of a node's keywords are read. */
function finish(node: Node): void {
  settleKinds(node);
  if (node.default && node.keywords.includes("defaultFrom") && node.keywords.includes("default")) {
    throw node.place.error('"_default" and "_defaultFrom" exclude each other');
  }
  if ((node.then || node.else) && !node.if) throw node.place.error('"_then" and "_else" need an "_if"');
  if ((node.minContains ?? node.maxContains) !== undefined && !node.contains) {
    throw node.place.error('"_minContains" and "_maxContains" need a "_contains"');
  }
  if (typeof node.message === "object") {
    const { min, max, ...templates } = node.message;
    const kinds = node.kinds | (node.typeTests?.[0].kinds ?? 0);
    node.message = {
      [boundKeyword("min", kinds) ?? "ge"]: min,
      [boundKeyword("max", kinds) ?? "le"]: max,
      ...templates,
    };
  }
}

/** A descriptor as a node: checked, frozen and remembered. Throws `SchemaError`. */
export const read: (descriptor: Descriptor, registry?: Registry) => Node = /* @__PURE__ */ perDescriptor(
  (descriptor, names) => {
    const reader = new Reader(names);
    try {
      return reader.read(descriptor);
    } catch (error) {
      throw isStackOverflow(error) ? reader.tooDeep() : error;
    }
  },
);
