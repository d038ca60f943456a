import type { Descriptor } from "../descriptor/descriptor.js";
import { isValueSchema } from "../descriptor/forms.js";
import type { Keyword } from "../descriptor/keywords.js";
import { type Names, namesOf, type Registry } from "../descriptor/registry.js";
import { isFieldMap } from "../descriptor/write.js";
import { display } from "../issues/display.js";
import { SchemaError } from "../issues/errors.js";
import { didYouMean } from "../issues/suggest.js";
import { isTable } from "../values/kinds.js";
import { admitsTables, close, type Layer, layersOf, openTable } from "./layers.js";

export interface DeriveOptions {
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
}

/** One call's work on a table descriptor: it opens it, refuses what can't be done, and closes it again. */
export class Derivation {
  readonly names: Names;
  readonly root: Layer;
  readonly layers: Layer[];
  /** The layers that are no mixins, and so count with all their keywords. */
  readonly parts: Layer[];

  constructor(
    private readonly call: string,
    private readonly schema: Descriptor,
    options: DeriveOptions | undefined,
  ) {
    this.names = namesOf(options?.registry);
    this.root = openTable(schema, this.names);
    this.layers = layersOf(this.root);
    this.parts = this.layers.filter((layer) => !layer.isMixin);
    const saysTable = ({ fields, mixins, keywords }: Layer) =>
      fields || mixins.length > 0 || (keywords.type ?? "any") !== "any";
    const isEmpty = isTable(schema) && Object.keys(schema).length === 0;
    if (isEmpty) this.root.keywords.type = "table";
    if (!this.layers.every(admitsTables) || !this.layers.some(saysTable)) {
      const hint = this.parts.some(({ keywords }) => keywords.anyOf || keywords.oneOf) && typeof schema !== "function";
      throw new SchemaError(
        `${call} needs a table with one set of fields, got ${display(schema)}${hint ? "; apply it to each member of a union" : ""}`,
      );
    }
  }

  /** The given field names, checked, or else all of them. */
  chosen(keys: readonly string[] | undefined): Set<string> {
    const known = new Set(this.layers.flatMap(({ fields }) => [...(fields?.keys() ?? [])]));
    if (keys === undefined) return known;
    if (!Array.isArray(keys) || !keys.every((key) => typeof key === "string")) {
      throw new TypeError(`${this.call} takes a list of field names, got ${display(keys)}`);
    }
    for (const key of keys) {
      if (known.has(key)) continue;
      const hint = didYouMean(key, known) || `; the fields are ${display([...known])}`;
      throw new SchemaError(`${this.call}: no field ${display(key)}${hint}`);
    }
    return new Set(keys);
  }

  /** Throws at a rule that was written for the table as it is. To drop it would be to accept more than was meant. */
  refuse(keywords: Keyword[], when: (argument: unknown) => boolean = () => true): void {
    for (const layer of this.parts) {
      const found = keywords.find((keyword) => layer.keywords[keyword] !== undefined && when(layer.keywords[keyword]));
      if (found === undefined) continue;
      const rule = found === "anyOf" || found === "oneOf" ? "union or predicate" : `"_${found}"`;
      throw this.refusal(layer, `${rule}, which was written for its present fields`);
    }
  }

  /** The error for a layer's rule that can't be kept. */
  refusal({ place }: Layer, rule: string): SchemaError {
    return place.error(
      `${this.call} can't carry over the table's ${rule}; ` +
        `to leave the table's own rules behind, write ${this.call}(["table", fieldsOf(schema)], …)`,
    );
  }

  /** A field map stays one where it can; any other form becomes a value schema. */
  result(): Descriptor {
    const { root, schema } = this;
    // They spoke of the original.
    Object.assign(root.keywords, { name: undefined, doc: undefined });
    const fields = Object.fromEntries(root.fields ?? []);
    return isTable(schema) && !isValueSchema(schema) && isFieldMap(fields) ? fields : close(root);
  }
}
