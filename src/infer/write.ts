import type { Descriptor } from "../descriptor/descriptor.js";
import type { Spelled } from "../descriptor/write.js";
import { shorthand, typeNames } from "../descriptor/write.js";
import { Kind } from "../values/kinds.js";
import { isRecord } from "./records.js";
import type { Summary, Tables, Tag } from "./summary.js";
import { taggedVariants } from "./variants.js";

/** The types that JSON doesn't have. */
const RARE: [Kind, string][] = [
  [Kind.BigInt, "bigint"],
  [Kind.Symbol, "symbol"],
  [Kind.Function, "function"],
  [Kind.Thread, "thread"],
  [Kind.Userdata, "userdata"],
];

/** A descriptor that accepts all that a summary saw. */
export function write(summary: Summary, isOptional = false): Descriptor {
  return shorthand({ ...spell(summary), optional: isOptional || summary.kinds & Kind.Missing ? true : undefined });
}

function spell(summary: Summary): Spelled {
  const { kinds } = summary;
  if (!(kinds & Kind.Present) || kinds & Kind.NotANumber) return { type: "any" };
  const members = typeNames((kinds & ~Kind.Null) | (kinds & Kind.Infinite ? Kind.Number : 0))
    .concat(RARE.filter(([kind]) => kind & kinds).map(([, name]) => name))
    .flatMap((type) => membersOf(type, summary));
  if (members.length === 0) return { type: "null" };
  const nullable = kinds & Kind.Null ? true : undefined;
  if (members.length === 1) return { ...members[0], nullable };
  const written = members.map(shorthand);
  if (written.some((member) => typeof member !== "string")) return { anyOf: written, nullable };
  return { type: nullable ? [...written, "null"] : written };
}

function membersOf(type: string, summary: Summary): Spelled[] {
  if (type === "string") return [{ type: summary.textType }];
  if (type === "number" && summary.kinds & Kind.Infinite) return [{ type, infinite: true }];
  if (type === "array" && !summary.isOpaque) return [{ type, items: summary.items && write(summary.items) }];
  if (type !== "table" || summary.isOpaque) return [{ type }];
  const all = summary.allTables();
  const variants = taggedVariants(summary, all);
  if (variants) return variants.map((tables) => withFields(tables, tables.tag));
  if (!all.entries && all.fields.size === 0) return [{ type }];
  return [isRecord(all) ? asRecord(all) : withFields(all, undefined)];
}

function withFields({ fields, count }: Tables, tag: Tag | undefined): Spelled {
  const written = Array.from(fields, ([name, field]) => [
    name,
    name === tag?.field ? { _const: tag.value } : write(field, field.count < count),
  ]);
  return { type: "table", fields: Object.fromEntries(written) };
}

function asRecord(tables: Tables): Spelled {
  const { keyType, values } = tables.asEntries();
  return { type: "table", keys: keyType === "string" ? undefined : keyType, values: write(values) };
}
