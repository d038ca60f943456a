// The keywords of the random schemas in unevaluated.spec.ts, read straight from the specification. Ajv alone won't do as
// the judge: it counts too much as evaluated around `contains`, and around an `if` or a union member that fails.

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const TYPES = {
  object: isObject,
  array: Array.isArray,
  string: (value) => typeof value === "string",
  integer: Number.isInteger,
};

/** The keys or indexes that `schema` evaluates in `value`, or undefined if it fails. */
export function evaluate(schema, value, root, draft) {
  if (typeof schema === "boolean") return schema ? new Set() : undefined;
  const seen = new Set();
  let ok = true;
  const passes = (inner, at = value) => evaluate(inner, at, root, draft) !== undefined;
  const apply = (inner) => {
    const keys = evaluate(inner, value, root, draft);
    for (const key of keys ?? []) seen.add(key);
    return keys !== undefined;
  };
  const demand = (verdict) => {
    ok &&= verdict;
  };
  const visit = (inner, key) => {
    seen.add(key);
    demand(passes(inner, value[key]));
  };
  const keys = isObject(value) || Array.isArray(value) ? Object.keys(value) : [];
  const visitRest = (inner) => {
    for (const key of inner === undefined ? [] : keys) if (!seen.has(key)) visit(inner, key);
  };

  if (schema.type) demand(TYPES[schema.type](value));
  if ("const" in schema) demand(schema.const === value);
  if (isObject(value)) {
    for (const key of keys) {
      if (Object.hasOwn(schema.properties ?? {}, key)) visit(schema.properties[key], key);
      for (const [pattern, inner] of Object.entries(schema.patternProperties ?? {})) {
        if (new RegExp(pattern, "u").test(key)) visit(inner, key);
      }
    }
    visitRest(schema.additionalProperties);
    demand((schema.required ?? []).every((key) => keys.includes(key)));
    for (const [key, inner] of Object.entries(schema.dependentSchemas ?? {})) if (key in value) demand(apply(inner));
  } else if (Array.isArray(value)) {
    const [tuple = [], rest] = Array.isArray(schema.items)
      ? [schema.items, schema.additionalItems]
      : [schema.prefixItems, schema.items];
    for (const key of keys.slice(0, tuple.length)) visit(tuple[key], key);
    visitRest(rest);
    if (schema.contains !== undefined) {
      const matching = keys.filter((key) => passes(schema.contains, value[key]));
      demand(matching.length >= (schema.minContains ?? 1));
      if (draft === "draft-2020-12") for (const key of matching) seen.add(key);
    }
  }
  if (schema.$ref) demand(apply(schema.$ref === "#" ? root : root.$defs[schema.$ref.split("/").at(-1)]));
  for (const part of schema.allOf ?? []) demand(apply(part));
  if (schema.anyOf) demand(schema.anyOf.filter(apply).length > 0);
  if (schema.oneOf) demand(schema.oneOf.filter(apply).length === 1);
  if (schema.not !== undefined) demand(!passes(schema.not));
  if (schema.if !== undefined) demand(apply((apply(schema.if) ? schema.then : schema.else) ?? true));
  visitRest(Array.isArray(value) ? schema.unevaluatedItems : schema.unevaluatedProperties);
  return ok ? seen : undefined;
}
