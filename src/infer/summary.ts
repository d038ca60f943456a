// What the samples held at each place. It grows with their variety, not with their number.

import { Kind } from "../values/kinds.js";
import { commonType, type TextType, withKey } from "./texts.js";

/** Past this many different keys at one place, they are taken for data and no longer told apart. */
const MAX_FIELDS = 1000;
/** Likewise for the values of a tag. */
const MAX_VARIANTS = 50;

/** A field whose text may say which sort of table this is. */
export interface Tag {
  field: string;
  value: string;
}

/** The values at one place. */
export class Summary {
  count = 0;
  kinds: Kind = Kind.None;
  textType: TextType;
  /** How many were texts that look like versions. */
  versions = 0;
  /** Whether one of those was a range, such as `^2.1`. */
  hasRange = false;
  /** Some table or array here was not looked into, so nothing is known of their contents. */
  isOpaque = false;
  items: Summary | undefined;
  /** The tables, kept apart by their tags while there are few. */
  variants: Map<string, Tables> | undefined;
  private hasManyTags = false;

  tablesTagged(given: Tag | undefined): Tables {
    const tag = this.hasManyTags ? undefined : given;
    const key = tag ? `${tag.field}=${tag.value}` : "";
    this.variants ??= new Map();
    let tables = this.variants.get(key);
    if (tables) return tables;
    const isFull = this.variants.size >= MAX_VARIANTS;
    tables = isFull ? this.allTables() : new Tables(tag);
    if (isFull) this.variants.clear();
    this.hasManyTags ||= isFull;
    this.variants.set(isFull ? "" : key, tables);
    return tables;
  }

  /** The tables as one, whatever their tags. */
  allTables(): Tables {
    const variants = [...(this.variants?.values() ?? [])];
    if (variants.length === 1) return variants[0];
    const all = new Tables(undefined);
    for (const tables of variants) all.absorb(tables);
    return all;
  }

  /** Adds what another summary saw, and shares nothing with it. */
  absorb(other: Summary): void {
    this.count += other.count;
    this.kinds |= other.kinds;
    this.textType = commonType(this.textType, other.textType);
    this.versions += other.versions;
    this.hasRange ||= other.hasRange;
    this.isOpaque ||= other.isOpaque;
    if (other.items) {
      this.items ??= new Summary();
      this.items.absorb(other.items);
    }
    for (const tables of other.variants?.values() ?? []) this.tablesTagged(tables.tag).absorb(tables);
  }
}

/** What a record holds. */
export interface Entries {
  keyType: TextType;
  values: Summary;
}

/** Tables at one place. */
export class Tables {
  count = 0;
  readonly fields = new Map<string, Summary>();
  /** Takes the place of `fields` once there are too many. */
  entries: Entries | undefined;

  constructor(readonly tag: Tag | undefined) {}

  /** The summary of the values under a key. */
  under(key: string): Summary {
    let field = this.fields.get(key);
    if (field) return field;
    if (this.entries || this.fields.size >= MAX_FIELDS) {
      const entries = this.becomeRecord();
      entries.keyType = withKey(entries.keyType, key);
      return entries.values;
    }
    field = new Summary();
    this.fields.set(key, field);
    return field;
  }

  /** The fields as the entries of a record. */
  asEntries(): Entries {
    if (this.entries) return this.entries;
    const entries: Entries = { keyType: undefined, values: new Summary() };
    for (const [key, field] of this.fields) {
      entries.keyType = withKey(entries.keyType, key);
      entries.values.absorb(field);
    }
    return entries;
  }

  absorb(other: Tables): void {
    this.count += other.count;
    for (const [key, field] of other.fields) this.under(key).absorb(field);
    if (!other.entries) return;
    const entries = this.becomeRecord();
    entries.keyType = commonType(entries.keyType, other.entries.keyType);
    entries.values.absorb(other.entries.values);
  }

  private becomeRecord(): Entries {
    if (!this.entries) {
      this.entries = this.asEntries();
      this.fields.clear();
    }
    return this.entries;
  }
}
