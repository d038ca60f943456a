import { spell } from "../derive/keywords.js";
import { typeCheckIn } from "../derive/scopes.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { Place } from "../descriptor/place.js";
import { namesOf } from "../descriptor/registry.js";
import { valueSchema } from "../descriptor/write.js";
import type { Overlay } from "../types/basics.js";
import type { IsWidened } from "../types/infer.js";
import type { Meaning, Spelled } from "../types/spelled.js";

/** `S` with more keywords. `~written` keeps `S` itself, for a `shape` around it to check. */
type With<S, More> =
  IsWidened<S> extends true
    ? Descriptor
    : Spelled<S> extends infer N
      ? N extends unknown
        ? Meaning<Overlay<N, More & { "~written": S }>>
        : never
      : never;

function withFlag(schema: Descriptor, flag: "optional" | "nullable"): Descriptor {
  return valueSchema({ ...spell(schema, new Place(), typeCheckIn([], namesOf())), [flag]: true });
}

/** Any descriptor as a value schema with `_optional`, under which the value may be missing. */
export function optional<const S extends Descriptor>(schema: S): With<S, { _optional: true }>;
export function optional(schema: Descriptor): Descriptor {
  return withFlag(schema, "optional");
}

/** Any descriptor as a value schema with `_nullable`, under which the value may be `null`. */
export function nullable<const S extends Descriptor>(schema: S): With<S, { _nullable: true }>;
export function nullable(schema: Descriptor): Descriptor {
  return withFlag(schema, "nullable");
}
