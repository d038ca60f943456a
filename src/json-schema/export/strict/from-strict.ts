// The way back from the strict form, in which a model writes null for a field that it leaves out.

import { perDescriptor } from "../../../descriptor/cache.js";
import type { Descriptor } from "../../../descriptor/descriptor.js";
import { read } from "../../../descriptor/read.js";
import { withinStack } from "../../../issues/within-stack.js";
import type { Options } from "../../../validate/options.js";
import { isStackOverflow, MAX_DEPTH, TooDeep } from "../../../values/depth.js";
import { isTable, kindOf } from "../../../values/kinds.js";
import { jsonTypes } from "../../names.js";
import { whole } from "../context.js";
import { choicesOf, type JsonSchema } from "../json-schema.js";
import { exportSettingsOf, TOO_DEEP } from "../options.js";
import { Translation } from "../translation.js";
import { Alternatives, fieldsOf, intendedTypes, takesNull } from "./alternatives.js";

/** How far into a value to look when telling a union's members apart. */
const LOOK_AHEAD = 4;

const itemSchema = ({ prefixItems, items }: JsonSchema, index: number): JsonSchema =>
  ((prefixItems as unknown[] | undefined)?.[index] || items || {}) as JsonSchema;

class NullRemover {
  constructor(private readonly alternatives: Alternatives) {}

  apply(value: unknown, schema: JsonSchema, depth: number): unknown {
    if (!isTable(value) && !Array.isArray(value)) return value;
    if (depth > MAX_DEPTH) throw new TooDeep();
    const members = this.alternatives.resolved(schema).filter((one) => this.fits(value, one, 0));
    // Where none fits, the answer is wrong anyway, and the first member keeps its nulls out of the issues.
    const member =
      members.length > 1 ? (members.find((one) => this.fits(value, one, LOOK_AHEAD)) ?? members[0]) : members[0];
    if (!member) return value;
    if (Array.isArray(value)) return value.map((item, index) => this.apply(item, itemSchema(member, index), depth + 1));
    const fields = fieldsOf(member, this.alternatives);
    return Object.fromEntries(
      Object.entries(value).flatMap(([name, entry]) => {
        const [field, isOptional] = fields.get(name) ?? [];
        if (!field) return [[name, entry]];
        if (entry === null && isOptional && !takesNull(field, this.alternatives)) return [];
        return [[name, this.apply(entry, field, depth + 1)]];
      }),
    );
  }

  /** Whether a value has the types, the constants and the keys of an alternative, down to `levels` below it. */
  private fits(value: unknown, member: JsonSchema, levels: number): boolean {
    const types = intendedTypes(member);
    if (types.length > 0 && !types.some((type) => kindOf(value) & (jsonTypes.get(type) as number))) return false;
    if (!isTable(value) && !Array.isArray(value)) return choicesOf(member)?.includes(value) ?? true;
    if (levels === 0) return true;
    const passes = (inner: unknown, schema: JsonSchema): boolean =>
      this.alternatives.resolved(schema).some((one) => this.fits(inner, one, levels - 1));
    if (Array.isArray(value)) return value.every((item, index) => passes(item, itemSchema(member, index)));
    const fields = fieldsOf(member, this.alternatives);
    return (
      Object.keys(value).every((name) => fields.has(name)) &&
      [...fields].every(([name, [field, isOptional]]) =>
        Object.hasOwn(value, name) ? (isOptional && value[name] === null) || passes(value[name], field) : isOptional,
      )
    );
  }
}

const removerFor = /* @__PURE__ */ perDescriptor((descriptor, names) => {
  const node = read(descriptor, names);
  const translation = new Translation(exportSettingsOf({ strict: true }), [node]);
  const [root] = withinStack(TOO_DEEP, () => translation.run(() => whole(node, "input", translation)));
  const remover = new NullRemover(new Alternatives(translation.resolve));
  return (data: unknown): unknown => remover.apply(data, root, 0);
});

/** A model's answer to the strict form, without the nulls that stand for missing fields. Validate the result. */
export function fromStrict(data: unknown, schema: Descriptor, options?: Pick<Options, "registry">): unknown {
  try {
    return removerFor(schema, options?.registry)(data);
  } catch (error) {
    // The validation that follows reports data that is too deep.
    if (error instanceof TooDeep || isStackOverflow(error)) return data;
    throw error;
  }
}
