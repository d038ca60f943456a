import type { Descriptor } from "../descriptor/descriptor.js";
import type { Keyword } from "../descriptor/keywords.js";
import { display } from "../issues/display.js";
import type { Derived, Extended, FieldName, FieldsOf } from "../types/derived.js";
import { isTable, type Table } from "../values/kinds.js";
import { dropComparisons, raiseComparisons } from "./comparisons.js";
import { Derivation, type DeriveOptions } from "./derivation.js";
import { collectFields } from "./fields.js";
import { isClosed, type Layer } from "./layers.js";
import { asOptional, asRequired } from "./presence.js";

/** The rules that no table with other fields can meet. */
const FOR_THESE_FIELDS: Keyword[] = ["const", "enum", "pipe"];

/** The rules that may rely on any field being there. */
const FOR_ALL_FIELDS: Keyword[] = ["prepare", "check", "refine", "transform", "anyOf", "oneOf", "not", "if"];

function without(table: Derivation, dropped: Set<string>): Descriptor {
  table.refuse([...FOR_THESE_FIELDS, ...FOR_ALL_FIELDS, "defaultFrom"]);
  table.refuse(["default"], (source) => typeof source === "function");
  table.refuse(["catch"], (source) => typeof source === "function" || isTable(source));
  dropComparisons(table, dropped);
  for (const { fields, keywords } of table.layers) {
    for (const name of dropped) fields?.delete(name);
    if (isTable(keywords.default)) {
      keywords.default = Object.fromEntries(Object.entries(keywords.default).filter(([key]) => !dropped.has(key)));
    }
  }
  return table.result();
}

function editFields(
  table: Derivation,
  keys: Set<string>,
  edit: (field: Descriptor, layer: Layer, name: string) => Descriptor,
): Descriptor {
  for (const layer of table.layers) {
    for (const [name, field] of layer.fields ?? [])
      if (keys.has(name)) layer.fields?.set(name, edit(field, layer, name));
  }
  return table.result();
}

/** A table descriptor with only these fields. */
export function pick<const S extends Descriptor, const Keys extends readonly FieldName<S>[] | undefined = undefined>(
  schema: S,
  keys?: Keys,
  options?: DeriveOptions,
): Derived<S, "pick", Keys>;
export function pick(schema: Descriptor, keys?: readonly string[], options?: DeriveOptions): Descriptor {
  const table = new Derivation("pick", schema, options);
  const kept = table.chosen(keys);
  return without(table, new Set([...table.chosen(undefined)].filter((name) => !kept.has(name))));
}

/** A table descriptor without these fields. */
export function omit<const S extends Descriptor, const Keys extends readonly FieldName<S>[] | undefined = []>(
  schema: S,
  keys?: Keys,
  options?: DeriveOptions,
): Derived<S, "omit", Keys extends undefined ? [] : Keys>;
export function omit(schema: Descriptor, keys: readonly string[] = [], options?: DeriveOptions): Descriptor {
  const table = new Derivation("omit", schema, options);
  return without(table, table.chosen(keys));
}

/** A table descriptor in which these fields, or all, may be missing. They lose their defaults, and so stay missing. */
export function partial<const S extends Descriptor, const Keys extends readonly FieldName<S>[] | undefined = undefined>(
  schema: S,
  keys?: Keys,
  options?: DeriveOptions,
): Derived<S, "partial", Keys>;
export function partial(schema: Descriptor, keys?: readonly string[], options?: DeriveOptions): Descriptor {
  const table = new Derivation("partial", schema, options);
  table.refuse([...FOR_THESE_FIELDS, ...FOR_ALL_FIELDS]);
  return editFields(table, table.chosen(keys), (field, { place, scope }, name) =>
    asOptional(field, place.at(name), scope, table.names),
  );
}

/** A table descriptor in which these fields, or all, must be given. They lose their defaults. */
export function required<
  const S extends Descriptor,
  const Keys extends readonly FieldName<S>[] | undefined = undefined,
>(schema: S, keys?: Keys, options?: DeriveOptions): Derived<S, "required", Keys>;
export function required(schema: Descriptor, keys?: readonly string[], options?: DeriveOptions): Descriptor {
  const table = new Derivation("required", schema, options);
  return editFields(table, table.chosen(keys), (field, { place, scope }, name) =>
    asRequired(field, place.at(name), scope, table.names),
  );
}

/** Whether this is a whole table's descriptor, whose keywords would pass for the names of fields. */
function describesTable({ _type, _fields, _mixins, _allOf, _defs, _ref }: Table): boolean {
  const isList = (value: unknown): boolean => Array.isArray(value) && isTable(value[0]);
  return (
    (_type === "table" && (isTable(_fields) || Array.isArray(_mixins))) ||
    isList(_allOf) ||
    (isTable(_defs) && typeof _ref === "string")
  );
}

/** A table descriptor with more fields, which replace any of the same name. Every key of `fields` is a field's name. */
export function extend<const S extends Descriptor, const Fields extends { readonly [name: string]: Descriptor }>(
  schema: S,
  fields: Fields,
  options?: DeriveOptions,
): Extended<S, Fields>;
export function extend(schema: Descriptor, fields: Record<string, Descriptor>, options?: DeriveOptions): Descriptor {
  const table = new Derivation("extend", schema, options);
  if (!isTable(fields) || describesTable(fields)) {
    throw new TypeError(`extend takes a map of fields, got ${display(fields)}; for a table's, write fieldsOf(table)`);
  }
  table.refuse(FOR_THESE_FIELDS);
  raiseComparisons(table, new Set(Object.keys(fields)));
  // Where the parts say what becomes of other keys, the new fields must not close the table over their heads.
  if (!isClosed(table.root) && table.root.parts.length > 0 && table.parts.some(({ keywords }) => keywords.unknown)) {
    table.root.keywords.unknown ??= "keep";
  }
  for (const layer of table.layers) {
    const { unknown = "keep", values } = layer.keywords;
    // A part that judges undeclared keys by itself has to know the new ones.
    const judgesKeys = !layer.isMixin && (unknown !== "keep" || values !== undefined);
    if (layer === table.root || judgesKeys) layer.fields ??= new Map();
    for (const [name, field] of Object.entries(fields)) {
      if (layer === table.root || judgesKeys) layer.fields?.set(name, layer === table.root ? field : "any?");
      else layer.fields?.delete(name);
    }
  }
  return table.result();
}

/** A table's fields, those of its mixins and parts too, each with the local definitions that it needs. */
export function fieldsOf<const S extends Descriptor>(schema: S, options?: DeriveOptions): FieldsOf<S>;
export function fieldsOf(schema: Descriptor, options?: DeriveOptions): Record<string, Descriptor> {
  const { root, names } = new Derivation("fieldsOf", schema, options);
  return Object.fromEntries(collectFields(root, names));
}
