import type { Names } from "../../descriptor/registry.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { isTable, Kind } from "../../values/kinds.js";
import { jsonCopy } from "./arguments.js";
import type { Dialect } from "./dialects.js";
import { Discriminators } from "./discriminators.js";
import { checkFor, differByFormat } from "./formats.js";
import { type Context, KeywordReader, withNullable } from "./keywords.js";
import { definitionKinds } from "./kinds.js";
import { fragmentOf, type Library } from "./library.js";
import type { Resource, Site } from "./resources.js";
import { type Definition, rulesOf, type Shape } from "./shape.js";
import type { Spot } from "./spot.js";
import { settleUnevaluated, type Unevaluated } from "./unevaluated/settle.js";
import { type ImportWarning, Inspector, type Reading } from "./warnings.js";

/** The most times to read an object again. A few shared objects, such as YAML aliases, can stand for billions. */
const MAX_REPEATS = 100_000;
/** The most versions of one schema, which dynamic references can give a new meaning on each way to it. */
const MAX_VERSIONS = 256;

/** What a schema's meaning depends on, beside the schema. */
interface Scope {
  /** The outermost dynamic anchor of each name on the way here. */
  anchors: ReadonlyMap<string, Site>;
  isInTrial: boolean;
  /** Made once for all the schemas in this scope. */
  context?: Context;
}

interface Version {
  site: Site;
  scope: Scope;
}

function entering(scope: Scope, { dynamicAnchors }: Resource): Scope {
  if (dynamicAnchors.size === 0) return scope;
  return { anchors: new Map([...dynamicAnchors, ...scope.anchors]), isInTrial: scope.isInTrial };
}

function isSame(a: Version, b: Version): boolean {
  const [one, other] = [a.scope.anchors, b.scope.anchors];
  if (a.site.resource !== b.site.resource || a.scope.isInTrial !== b.scope.isInTrial) return false;
  if (one === other) return true;
  return one.size === other.size && [...one].every(([name, site]) => other.get(name) === site);
}

/** Whether the keyword at `spot` is the schema's at `top`, or stands in its `allOf`. */
function extendsAt(spot: Spot, top: Spot): boolean {
  let schema = spot.parent;
  while (schema !== top && schema?.parent?.key === "allOf") schema = schema.parent.parent;
  return schema === top;
}

/** The options that change what a schema says. */
export interface Settings {
  formats: boolean;
  defaults: boolean;
  names: Names;
}

/** Reads the schemas that the root reaches, and no others, into shapes. */
export class Translator {
  private readonly versions = new Map<unknown, (Version & Definition)[]>();
  private readonly queue: (Version & Definition)[] = [];
  private readonly nested: (Version & { shape: Shape })[] = [];
  private readonly unevaluated: Unevaluated[] = [];
  /** The schemas from a definition down to the one being read. */
  private readonly open: unknown[] = [];
  private readonly seen = new Set<object>();
  private repeats = 0;
  private readonly readings: Reading[] = [];
  /** The formats that would be checked if formats were on, and those that have no check. */
  private readonly uncheckedFormats = new Map<Shape, string>();
  private readonly unknownFormats = new Map<Shape, string>();
  private readonly discriminators: Discriminators;
  /** The definition being read. */
  private top: Site;

  constructor(
    private readonly library: Library,
    private readonly options: Settings,
  ) {
    this.discriminators = new Discriminators(library);
    this.top = library.root;
  }

  /** A definition for each of `sites`. */
  translate(sites: Site[]): Definition[] {
    const scope = entering({ anchors: new Map(), isInTrial: false }, this.library.root.resource);
    const definitions = sites.map((site) => this.define(site, scope));
    // A queue rather than recursion: a chain of references can be far longer than the stack is deep.
    for (const definition of this.queue) {
      this.top = definition.site;
      definition.shape = this.read(definition.site, definition.scope);
    }
    this.shareNested();
    this.discriminators.settle();
    for (const definition of this.queue) definitionKinds(definition);
    for (const { shape } of this.uncheckedFormats.size > 0 ? this.readings : []) {
      if (shape.oneOf && differByFormat(shape.oneOf, this.uncheckedFormats)) shape.needsFormats = true;
    }
    settleUnevaluated(this.unevaluated);
    return definitions;
  }

  /** What was left out of the schemas that `translate` has read. One that was read twice may be named twice. */
  warnings(): ImportWarning[] {
    return new Inspector(this.readings, this.unknownFormats, this.options.formats).warnings();
  }

  private define(site: Site, outer: Scope): Definition {
    const version = { site, scope: entering(outer, site.resource) };
    const versions = isTable(site.schema) ? (this.versions.get(site.schema) ?? []) : [];
    let definition = versions.find((other) => isSame(other, version));
    if (!definition) {
      if (versions.length >= MAX_VERSIONS) {
        const keyword = version.scope.anchors.has("") ? "$recursiveRef" : "$dynamicRef";
        throw site.spot.error(`"${keyword}" can't be honoured: it gives this schema over ${MAX_VERSIONS} meanings`);
      }
      definition = {
        site,
        scope: version.scope,
        name: this.discriminators.definitionName(site),
        spot: site.spot,
        shape: { kinds: Kind.Json },
        uses: 0,
      };
      this.versions.set(site.schema, [...versions, definition]);
      this.queue.push(definition);
    }
    definition.uses++;
    return definition;
  }

  private read(site: Site, scope: Scope): Shape {
    const { schema, spot, resource } = site;
    if (typeof schema === "boolean") return { kinds: schema ? Kind.Json : Kind.None };
    if (!isTable(schema)) throw spot.wrong("a schema (an object, true or false)", schema);
    const { dialect } = resource;
    if (dialect.refusal) throw resource.root.spot.at("$schema").error(dialect.refusal);
    if (this.seen.has(schema) && this.open.includes(schema))
      throw spot.error('the schema contains itself; for recursion, use "$ref"');
    if (this.open.length >= MAX_DEPTH)
      throw spot.error(`the schema is nested too deep: the limit is ${MAX_DEPTH} levels`);
    this.meet(schema, spot);
    this.open.push(schema);
    scope.context ??= this.contextFor(scope);
    let shape = new KeywordReader(site, scope.context).read();
    this.open.pop();
    this.readings.push({ site, shape });
    if (dialect.openApi !== undefined) shape = this.discriminators.apply(site, shape, (one) => this.define(one, scope));
    return withNullable(shape, schema, dialect);
  }

  private contextFor(scope: Scope): Context {
    return {
      defaults: this.options.defaults,
      isInTrial: scope.isInTrial,
      child: (child, isTrial) => this.readNested(child, scope, isTrial),
      refer: (keyword, reference, from, at) =>
        this.define(this.targetOf(keyword, reference, from.resource, scope, at), scope),
      copy: (value, at) => jsonCopy(value, at, this.meet),
      format: (host, argument, dialect) => this.readFormat(host, argument, dialect),
      defer: (keyword) => this.unevaluated.push(keyword),
    };
  }

  private readFormat(host: Shape, argument: unknown, dialect: Dialect): void {
    const isOn = this.options.formats || dialect.checksFormats;
    if (typeof argument !== "string") return;
    const check = checkFor(argument, dialect, this.options.names);
    if (isOn && check) host.format = check;
    else if (isOn) this.unknownFormats.set(host, argument);
    else if (check) this.uncheckedFormats.set(host, check);
  }

  private readNested(site: Site, outer: Scope, isTrial: boolean): Shape {
    const entered = site.schema === site.resource.root.schema ? entering(outer, site.resource) : outer;
    const scope = isTrial && this.options.defaults ? { anchors: entered.anchors, isInTrial: true } : entered;
    const shape = this.read(site, scope);
    this.nested.push({ site, scope, shape });
    return shape;
  }

  /** Each way to a schema is followed on its own, so the target of a dynamic reference is known here. */
  private targetOf(keyword: string, reference: string, from: Resource, scope: Scope, spot: Spot): Site {
    const target = this.library.resolve(reference, from, spot);
    if (keyword === "$ref")
      return from.dialect.openApi !== undefined && extendsAt(spot, this.top.spot)
        ? this.discriminators.extended(target, this.top)
        : target;
    const name = fragmentOf(reference);
    return (target.resource.dynamicAnchors.has(name) && scope.anchors.get(name)) || target;
  }

  /** A schema that is used where it stands and is also referred to is written once. */
  private shareNested(): void {
    for (const nested of this.nested) {
      const ref = this.versions.get(nested.site.schema)?.find((other) => isSame(other, nested));
      if (!ref || typeof nested.site.schema === "boolean") continue;
      for (const rule of rulesOf(nested.shape)) nested.shape[rule] = undefined;
      Object.assign(nested.shape, { ref, doc: undefined });
      ref.uses++;
    }
  }

  private readonly meet = (part: object, spot: Spot): void => {
    if (!this.seen.has(part)) this.seen.add(part);
    else if (++this.repeats > MAX_REPEATS) {
      throw spot.error(`the schema repeats its own objects over ${MAX_REPEATS} times; share them with "$ref"`);
    }
  };
}
