import type { Descriptor } from "../descriptor/descriptor.js";
import type { Registry } from "../descriptor/registry.js";
import { SchemaError } from "../issues/errors.js";
import { lintSchema } from "../lint/lint-schema.js";
import type { AnyFunction, Empty } from "../types/basics.js";
import type { AsNamed } from "../types/calls.js";
import type { Expected } from "./expected.js";
import { lintAlone } from "./stand-ins.js";

export interface ShapeOptions {
  /** A registry that has every name that the descriptor uses. Without it, names are not looked up until first use. */
  registry?: Registry | undefined;
}

/** As much of `Descriptor` as types the parameters of inline functions. The rest only slows the compiler down here. */
type Sketch = string | Extract<Descriptor, AnyFunction> | readonly Sketch[] | { readonly [key: string]: Sketch };

/**
 * Nothing takes the branch `S`, which is there to be inferred from. Inline functions get their parameters' types from
 * the branches' constraints, so none may be `unknown`. Editors also ask with `S` unknown, and `Empty` offers nothing.
 */
type Checked<S> = Expected<S> extends infer Mirror extends Sketch | object ? Mirror : [S] extends [never] ? S : Empty;

/**
 * Gives back the same descriptor with its literal type. Editors complete what is written in it, and mistakes are compile
 * errors. Throws `SchemaError` on the first thing that `lintSchema` finds.
 */
export function shape<const S extends Descriptor>(descriptor: Checked<S>, options?: ShapeOptions): AsNamed<S>;
export function shape(descriptor: Descriptor, { registry }: ShapeOptions = {}): Descriptor {
  const [finding] = registry ? lintSchema(descriptor, { registry }) : lintAlone(descriptor);
  if (finding) throw new SchemaError(finding.message, finding.path);
  return descriptor;
}
