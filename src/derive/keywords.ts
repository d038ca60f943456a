import { yieldsToUser } from "../descriptor/formats.js";
import { entriesOf, previewEntries } from "../descriptor/forms.js";
import type { Place } from "../descriptor/place.js";
import { bareName } from "../descriptor/type-names.js";
import type { CheckType } from "../descriptor/types.js";
import type { Spelled } from "../descriptor/write.js";

/** Any form as keywords that can be edited. A `?` on a type becomes `optional`. */
export function spell(descriptor: unknown, place: Place, checkType?: CheckType): Spelled {
  if (typeof descriptor === "function") return { anyOf: [descriptor] };
  // A preview would read `min` and `max` as the built-in type does.
  const isInDoubt =
    Array.isArray(descriptor) && typeof descriptor[0] === "string" && yieldsToUser(bareName(descriptor[0]));
  const entries = (isInDoubt ? entriesOf : previewEntries)(descriptor, place, checkType);
  const spelled: Spelled = Object.fromEntries(entries.map((one) => [one.keyword, one.argument]));
  const unmark = (name: unknown): unknown => {
    if (typeof name !== "string" || !name.endsWith("?")) return name;
    spelled.optional = true;
    return name.slice(0, -1);
  };
  if (spelled.type !== undefined)
    spelled.type = Array.isArray(spelled.type) ? spelled.type.map(unmark) : unmark(spelled.type);
  return spelled;
}

export const hasDefault = (spelled: Spelled): boolean =>
  spelled.default !== undefined || spelled.defaultFrom !== undefined;
