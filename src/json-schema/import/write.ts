import type { Descriptor } from "../../descriptor/descriptor.js";
import { formats, isLaterFormat } from "../../descriptor/formats.js";
import type { Doc } from "../../descriptor/node.js";
import type { Spelled } from "../../descriptor/write.js";
import { shorthand, typeNames } from "../../descriptor/write.js";
import { SchemaError } from "../../issues/errors.js";
import { FORMATS_OFF } from "../../issues/fault.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { setEntry } from "../../values/entries.js";
import { Kind, type Table } from "../../values/kinds.js";
import { UniqueNames } from "../../values/unique-names.js";
import { definitionKinds } from "./kinds.js";
import { declares } from "./merge.js";
import { joinDocs } from "./notes.js";
import {
  countRules,
  type Default,
  type Definition,
  hasLogic,
  hasOnly,
  kindsAmong,
  partsOf,
  type Rule,
  rulesOf,
  type Shape,
} from "./shape.js";
import { simplify } from "./simplify.js";

/** The rules whose arguments need no translation. */
const PLAIN = /* @__PURE__ */ new Set([
  ...["ge", "gt", "le", "lt", "multipleOf", "minLength", "maxLength", "pattern", "format"],
  ...["minItems", "maxItems", "unique", "minContains", "maxContains", "minKeys", "maxKeys"],
]);

const SIMPLE_TYPES = /* @__PURE__ */ (() =>
  new Map([Kind.String, Kind.Number, Kind.Integer, Kind.Boolean].map((kinds) => [kinds, typeNames(kinds)[0]])))();

const isNull = (shape: Shape): boolean => shape.kinds === Kind.Null && countRules(shape) === 0;

/** Whether a format's name, as a type, always means a string. Any other name may be a user's definition or predicate. */
const isType = (format: string): boolean => Object.hasOwn(formats, format) && !isLaterFormat(format);

const docOf = (doc: Doc): unknown =>
  doc.summary !== undefined && Object.keys(doc).length === 1 ? doc.summary : { ...doc };

/** Writes simplified shapes as one descriptor, with the definitions that they use. */
export class Writer {
  /** The defaults that were written, each with the shape that it has to pass. */
  readonly defaults: [Default, Shape][] = [];
  private readonly names = new Map<Definition, string>();
  private readonly free = new UniqueNames();
  private readonly targets = new Map<Definition, Shape>();
  private depth = 0;

  /** `kept` are written whether the root uses them or not. */
  document(root: Shape, kept: Definition[] = []): Descriptor {
    for (const definition of kept) this.nameOf(definition);
    const spelled = this.spellPresent(root, true);
    const definitions: [string, Descriptor][] = [];
    for (const [definition, name] of this.names) definitions.push([name, this.write(this.target(definition))]);
    return shorthand(definitions.length > 0 ? { ...spelled, defs: Object.fromEntries(definitions) } : spelled);
  }

  private readonly target = (definition: Definition): Shape => {
    if (!this.targets.has(definition)) this.targets.set(definition, simplify(definition.shape));
    return this.targets.get(definition) as Shape;
  };

  private nameOf(definition: Definition): string {
    if (!this.names.has(definition)) this.names.set(definition, this.free.claim(definition.name));
    return this.names.get(definition) as string;
  }

  private write(shape: Shape, given: Kind = Kind.Json, isPart = false): Descriptor {
    return shorthand(this.spell(shape, given, isPart));
  }

  /** For a place where the value may be missing: a field, a tuple's position, the top. */
  private spellPresent(shape: Shape, isRequired: boolean, fills = true): Spelled {
    const spelled = this.spell(shape, Kind.Json, false);
    let source = shape;
    while (fills && !source.default && source.ref) source = this.target(source.ref);
    const fallback = fills ? source.default : undefined;
    if (!fallback || fallback.isBroken || (isRequired && fallback.isInTrial)) {
      if (!isRequired) spelled.optional = true;
    } else {
      this.defaults.push([fallback, shape]);
      spelled.default = fallback.value;
    }
    return spelled;
  }

  /**
   * Only values of the `given` kinds need the right verdict, as other rules see to the rest. `isPart` says that the
   * language leaves this table's unknown keys to another.
   */
  private spell(written: Shape, given: Kind, isPart: boolean): Spelled {
    const others = hasOnly(written, "anyOf") && written.anyOf?.filter((member) => !isNull(member));
    if (others && others.length === 1 && written.kinds === (others[0].kinds | Kind.Null)) {
      const spelled = this.spell({ ...others[0], doc: joinDocs(written.doc, others[0].doc) }, Kind.Json, isPart);
      spelled.nullable = true;
      return spelled;
    }
    if (++this.depth >= MAX_DEPTH)
      throw new SchemaError(`the schema is nested too deep: the limit is ${MAX_DEPTH} levels`);
    const shape = written.values ? this.withOwnKeysApart(written, written.values) : written;
    const spelled: Spelled = {};
    if (shape.doc) spelled.doc = docOf(shape.doc);
    for (const rule in shape) if (PLAIN.has(rule)) (spelled as Table)[rule] = shape[rule as Rule];
    if (shape.enum?.length === 1) spelled.const = shape.enum[0];
    else if (shape.enum) spelled.enum = shape.enum;
    const leavesKinds = leavesKindsToUnion(shape);
    if (!leavesKinds && needsType(shape, given)) spellType(shape, spelled);
    if (shape.kinds & Kind.Array) this.spellItems(shape, spelled);
    if (shape.kinds & Kind.Table) this.spellEntries(shape, spelled, isPart);
    if (shape.ref) spelled.ref = this.nameOf(shape.ref);
    if (hasLogic(shape)) {
      this.spellLogic(shape, spelled, leavesKinds ? given : shape.kinds, isPart || spelled.unknown !== undefined);
    }
    this.depth--;
    return spelled;
  }

  /**
   * A closed table accepts the keys that its parts declare, which `additionalProperties` doesn't. Where that matters, it
   * becomes a part beside them. So do required keys that would each need a copy of `values`.
   */
  private withOwnKeysApart(shape: Shape, values: Shape): Shape {
    const { kinds, fields, byKey, required, allOf = [] } = shape;
    if (values.kinds === Kind.None && (shape.ref || hasLogic(shape)) && this.partsDeclareMore(shape)) {
      const table = { kinds, fields, byKey, values, required };
      const rest = { ...shape, fields: undefined, byKey: undefined, values: undefined, required: undefined };
      return { ...rest, allOf: [table, ...allOf] };
    }
    if (!required || rulesOf(values).every((rule) => rule === "ref" || PLAIN.has(rule))) return shape;
    if ([...required].every((name) => declares(shape, name))) return shape;
    return { ...shape, required: undefined, allOf: [{ kinds, required }, ...allOf] };
  }

  private partsDeclareMore(shape: Shape): boolean {
    const parts = new Set(partsOf(shape, this.target));
    for (const part of parts) {
      const names = [...(part.fields?.keys() ?? []), ...(part.required ?? [])];
      if (part.values && part.values.kinds !== Kind.None) return true;
      if (names.some((name) => !declares(shape, name))) return true;
      if ([...(part.byKey?.keys() ?? [])].some((pattern) => !shape.byKey?.has(pattern))) return true;
      for (const next of partsOf(part, this.target)) parts.add(next);
    }
    return false;
  }

  private spellItems({ tuple, items, contains, minItems = 0 }: Shape, spelled: Spelled): void {
    if (contains) spelled.contains = this.write(contains);
    if (items && !(tuple && items.kinds === Kind.None)) spelled.items = this.write(items);
    if (!tuple) return;
    spelled.tuple = tuple.map((position, index) => shorthand(this.spellPresent(position, index < minItems, false)));
    if (!items) spelled.items = "any";
    if (minItems <= tuple.length) spelled.minItems = undefined;
  }

  private spellEntries(shape: Shape, spelled: Spelled, isPart: boolean): void {
    const { required, byKey, values, keys } = shape;
    if (shape.fields || required?.size) spelled.fields = this.writeFields(shape);
    // Written with its type, or a key such as "12" could be tested as a number.
    if (keys) spelled.keys = this.write(keys);
    if (byKey) spelled.byKey = Array.from(byKey, ([pattern, value]) => [{ _pattern: pattern }, this.write(value)]);
    if (values?.kinds === Kind.None) spelled.unknown = "reject";
    else if (values) spelled.values = this.write(values);
    else if ((spelled.fields || byKey) && !isPart) spelled.unknown = "keep";
  }

  private writeFields(shape: Shape): Table {
    const { fields, required, values } = shape;
    const written: Table = {};
    fields?.forEach((field, name) => {
      setEntry(written, name, this.writeField(field, required?.has(name) === true));
    });
    required?.forEach((name) => {
      if (fields?.has(name)) return;
      const field = values && !declares(shape, name) ? values : { kinds: Kind.Json };
      setEntry(written, name, this.writeField(field, true));
    });
    return written;
  }

  /** Most fields are one simple type, whose form needs no working out. */
  private writeField(field: Shape, isRequired: boolean): Descriptor {
    const type = SIMPLE_TYPES.get(field.kinds);
    if (!type || field.default || countRules(field) > 0) return shorthand(this.spellPresent(field, isRequired));
    const head = isRequired ? type : `${type}?`;
    return field.doc ? [head, { doc: docOf(field.doc) }] : head;
  }

  private spellLogic(shape: Shape, spelled: Spelled, given: Kind, areParts: boolean): void {
    const { not } = shape;
    for (const rule of ["allOf", "anyOf", "oneOf"] as const) {
      if (shape[rule]) spelled[rule] = shape[rule].map((part) => this.write(part, given, areParts));
    }
    if (shape.needsFormats && shape.oneOf) spelled.message = { oneOf: FORMATS_OFF };
    if (not && hasOnly(not, "enum") && not.enum?.length === 1) spelled.ne = not.enum[0];
    else if (not) spelled.not = this.write(not, given, true);
    if (!shape.if) return;
    spelled.if = this.write(shape.if, given, true);
    spelled.then = shape.then && this.write(shape.then, given & shape.if.kinds, areParts);
    spelled.else = shape.else && this.write(shape.else, given, areParts);
  }
}

/** Whether the shape is a mere union whose members name their types anyway. */
function leavesKindsToUnion(shape: Shape): boolean {
  const members = shape.anyOf ?? shape.oneOf;
  if (!members || countRules(shape) > 1 || kindsAmong(members) !== shape.kinds) return false;
  return typeNames(shape.kinds).length > 1 || members.every(({ ref, fields, items }) => ref ?? fields ?? items);
}

const hasBounds = ({ ge, gt, le, lt }: Shape): boolean => (ge ?? gt ?? le ?? lt) !== undefined;

function needsType(shape: Shape, given: Kind): boolean {
  // Bounds without a type would refuse the other kinds.
  if (hasBounds(shape)) return true;
  if (shape.enum) return false;
  // With its type, a table or an array has a shorter form.
  if (shape.kinds === Kind.Table && (shape.fields || shape.required)) return true;
  if (shape.kinds === Kind.Array && shape.items) return true;
  return (given & (shape.ref ? definitionKinds(shape.ref) : Kind.Json) & ~shape.kinds) !== 0;
}

const TYPE_NAMES = /* @__PURE__ */ new Map<Kind, string[]>([[Kind.Json, ["any"]]]);

function spellType(shape: Shape, spelled: Spelled): void {
  if (!TYPE_NAMES.has(shape.kinds)) TYPE_NAMES.set(shape.kinds, typeNames(shape.kinds));
  const names = (TYPE_NAMES.get(shape.kinds) as string[]).slice();
  if (
    shape.format &&
    isType(shape.format) &&
    names[0] === "string" &&
    (shape.minLength ?? shape.maxLength) === undefined
  ) {
    names[0] = shape.format;
    spelled.format = undefined;
  }
  // `_nullable` lets null skip every rule, so no rule may have a say about it.
  if (names.length === 2 && names[1] === "null" && !(shape.enum || shape.ref || hasLogic(shape))) {
    spelled.nullable = true;
    names.pop();
  }
  spelled.type = names.length > 1 ? names : (names[0] ?? "never");
}
