import { defaultOf, takesMissing } from "../descriptor/admits.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { Trait } from "../descriptor/node.js";
import { Place } from "../descriptor/place.js";
import { read } from "../descriptor/read.js";
import type { Names } from "../descriptor/registry.js";
import { valueSchema } from "../descriptor/write.js";
import { spell } from "./keywords.js";
import type { Layer } from "./layers.js";
import { asRequired } from "./presence.js";
import { detach } from "./scopes.js";

/** A table's fields, each as a descriptor that stands on its own. */
export function collectFields(layer: Layer, names: Names): Map<string, Descriptor> {
  const fields = new Map<string, Descriptor>();
  for (const [name, field] of layer.fields ?? []) fields.set(name, detach(field, layer.scope));
  for (const inner of [...layer.mixins, ...layer.parts]) {
    for (const [name, field] of collectFields(inner, names)) {
      const earlier = fields.get(name);
      if (earlier === undefined) fields.set(name, field);
      else if (!inner.isMixin) fields.set(name, inTurn(earlier, field, names));
    }
  }
  if (layer.keywords.secret) for (const [name, field] of fields) fields.set(name, asSecret(field));
  return fields;
}

/** What stood in a secret table stays secret outside it. */
function asSecret(field: Descriptor): Descriptor {
  return valueSchema({ ...spell(field, new Place()), secret: true });
}

/** One descriptor for a field that two parts declare. Under `_allOf`, two tables would share their keys. */
function inTurn(first: Descriptor, second: Descriptor, names: Names): Descriptor {
  const [a, b] = [read(first, names), read(second, names)];
  if (first === second && !(a.traits & Trait.Changes)) return first;
  const secret = a.secret || b.secret || undefined;
  if (defaultOf(a) || a.catch) return valueSchema({ anyOf: [first], pipe: second, secret });
  const fallback = takesMissing(a) ? defaultOf(b) : undefined;
  return valueSchema({
    default: fallback && ("value" in fallback ? fallback.value : fallback.name === undefined ? fallback.fn : undefined),
    defaultFrom: fallback && "name" in fallback ? fallback.name : undefined,
    anyOf: [takesMissing(b) ? first : asRequired(first, new Place(), [], names)],
    pipe: second,
    secret,
  });
}
