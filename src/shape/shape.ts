import type { Descriptor } from "../descriptor/descriptor.js";
import type { Expected } from "./expected.js";

/** Both branches are a `Descriptor` to the compiler, which types inline functions by that, and infers `S` from the last. */
type Checked<S> = Expected<S> extends infer Mirror extends Descriptor ? Mirror : S;

export function shape<const S extends Descriptor>(descriptor: Checked<S>): S;
export function shape(descriptor: unknown): unknown {
  return descriptor;
}
