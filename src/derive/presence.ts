import { admittedKinds, takesMissing } from "../descriptor/admits.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { isFormat, yieldsToUser } from "../descriptor/formats.js";
import type { Place } from "../descriptor/place.js";
import { read } from "../descriptor/read.js";
import type { Names } from "../descriptor/registry.js";
import { typeKinds } from "../descriptor/type-names.js";
import { shorthand } from "../descriptor/write.js";
import { Kind } from "../values/kinds.js";
import { hasDefault, spell } from "./keywords.js";
import { detach, type Scope, typeCheckIn } from "./scopes.js";

const NO_DEFAULT = { default: undefined, defaultFrom: undefined };

/** The field such that it may be missing, and then stays missing. */
export function asOptional(field: Descriptor, place: Place, scope: Scope, names: Names): Descriptor {
  return shorthand({ ...spell(field, place, typeCheckIn(scope, names)), ...NO_DEFAULT, optional: true });
}

/** The field such that it must be given. */
export function asRequired(field: Descriptor, place: Place, scope: Scope, names: Names): Descriptor {
  const spelled = spell(field, place, typeCheckIn(scope, names));
  const bare =
    spelled.optional || hasDefault(spelled) ? shorthand({ ...spelled, ...NO_DEFAULT, optional: undefined }) : field;
  const { type = [], ref, anyOf, oneOf } = spelled;
  const needsValue = (name: string): boolean =>
    (yieldsToUser(name) ? !names.has(name) : isFormat(name)) || !((typeKinds.get(name) ?? Kind.Missing) & Kind.Missing);
  if (!ref && !anyOf && !oneOf && spelled.catch === undefined && ([type].flat() as string[]).every(needsValue))
    return bare;

  // Something further in may take a missing value. It won't be asked from under these two keywords. `_allOf` is the
  // plainer one, but would let the tables of a union share their keys.
  const node = read(detach(bare, scope), names);
  if (!takesMissing(node)) return bare;
  return admittedKinds(node) & Kind.Table ? { _pipe: bare } : { _allOf: [bare] };
}
