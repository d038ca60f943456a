import { getEntry } from "../values/entries.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";
import { Summary, type Tag } from "./summary.js";
import { isVersion, withText } from "./texts.js";

/** Nobody reads a descriptor deeper than this, so below it a table is just "table". */
const MAX_LEVELS = 32;
/** The most places to describe one shared object in. The ways to it can be exponentially many. */
const MAX_PLACES = 64;
/** The most objects to remember, so that a huge sample isn't held twice over. */
const MAX_REMEMBERED = 100_000;

const TAG_FIELDS = ["type", "kind", "event", "action", "op", "tag", "_type", "$type", "@type", "__typename"];

function tagOf(table: Table): Tag | undefined {
  for (const field of TAG_FIELDS) {
    const value = typeof table[field] === "string" && getEntry(table, field);
    if (typeof value === "string" && value.length <= 80) return { field, value };
  }
  return undefined;
}

function observeText(text: string, summary: Summary): void {
  summary.textType = withText(summary.textType, text);
  if (!isVersion(text)) return;
  summary.versions++;
  summary.hasRange ||= /^[~^<>]/.test(text);
}

/** Adds one sample to a summary. */
export function observe(sample: unknown, root: Summary): void {
  const open: unknown[] = [];
  const places = new Map<unknown, Summary[]>();

  function visit(value: unknown, summary: Summary): void {
    const kind = kindOf(value);
    summary.count++;
    summary.kinds |= kind;
    if (kind === Kind.String) observeText(value as string, summary);
    if (!(kind & Kind.Container) || summary.isOpaque) return;
    const earlier = places.get(value) ?? [];
    if (earlier.includes(summary)) return;
    summary.isOpaque = open.length >= MAX_LEVELS || earlier.length >= MAX_PLACES || open.includes(value);
    if (summary.isOpaque) return;
    if (places.size >= MAX_REMEMBERED) places.clear();
    places.set(value, [...earlier, summary]);
    open.push(value);
    if (kind === Kind.Array) visitItems(value as unknown[], summary);
    else visitEntries(value as Table, summary);
    open.pop();
  }

  function visitItems(array: unknown[], summary: Summary): void {
    for (let index = 0; index < array.length; index++) {
      summary.items ??= new Summary();
      visit(array[index], summary.items);
    }
  }

  function visitEntries(table: Table, summary: Summary): void {
    const tables = summary.tablesTagged(tagOf(table));
    tables.count++;
    for (const key of Object.keys(table)) if (table[key] !== undefined) visit(table[key], tables.under(key));
  }

  visit(sample, root);
}
