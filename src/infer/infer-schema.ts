import type { Descriptor } from "../descriptor/descriptor.js";
import { kindName } from "../values/kinds.js";
import { observe } from "./observe.js";
import { Summary } from "./summary.js";
import { write } from "./write.js";

/** Takes samples one at a time, and keeps none of them. */
export class Inference {
  private readonly summary = new Summary();

  add(sample: unknown): void {
    observe(sample, this.summary);
  }

  /** A descriptor that accepts every sample so far. */
  descriptor(): Descriptor {
    return write(this.summary);
  }
}

/** Drafts a short descriptor that accepts every sample. */
export function inferSchema(samples: Iterable<unknown>): Descriptor {
  if (typeof samples !== "object" || typeof samples?.[Symbol.iterator] !== "function") {
    throw new TypeError(`expected a list of samples, got ${kindName(samples)}; for one, write inferSchema([sample])`);
  }
  const inference = new Inference();
  for (const sample of samples) inference.add(sample);
  return inference.descriptor();
}
