// OpenAPI's `discriminator`: one property of a table, the tag, names the schema that the table must match. The choices
// are the members of the union beside it, or else the schemas that extend this one through `allOf`.

import { SchemaError } from "../../issues/errors.js";
import { getEntry, presentKeys } from "../../values/entries.js";
import { isTable, Kind, type Table } from "../../values/kinds.js";
import * as read from "./arguments.js";
import type { Library } from "./library.js";
import { nameOf, type Site, siteBelow } from "./resources.js";
import { alwaysApplied, type Definition, type Shape } from "./shape.js";

/** A schema with a discriminator, and those that it chooses among. */
interface Family {
  property: string;
  /** The tags that `mapping` gives each schema. */
  mapped: Map<unknown, string[]>;
  /** The union's members, or the schema and those that extend it or are mapped, with the name of each. */
  choices: { site: Site; name: string | undefined }[];
  union: "oneOf" | "anyOf" | undefined;
  /** The schema without its choice. The choices extend that, or they would choose again without end. */
  base: Site;
  /** The schemas that mean `base` when they extend this one. */
  heirs: Set<unknown>;
}

/** A choice whose tags may depend on schemas that are not read yet. */
interface Choice {
  shape: Shape;
  property: string;
  tags: string[] | undefined;
  name: string | undefined;
  isBase: boolean;
}

const entry = ({ schema }: Site, key: string): unknown => (isTable(schema) ? getEntry(schema, key) : undefined);
const below = (site: Site, key: string): Site => siteBelow(site, key, entry(site, key));
const unionOf = (site: Site): Family["union"] => (["oneOf", "anyOf"] as const).find((rule) => entry(site, rule));
const isAlias = (site: Site): boolean => !["properties", "allOf", "discriminator"].some((key) => entry(site, key));

function membersOf(site: Site, keyword: string): Site[] {
  const list = below(site, keyword);
  return Array.isArray(list.schema) ? Array.from(list.schema, (member, index) => siteBelow(list, index, member)) : [];
}

/** A schema's discriminator, which may stand in one of its own `allOf` parts. */
function discriminatorOf(site: Site): Site | undefined {
  const owners = [site, ...membersOf(site, "allOf").filter((part) => !unionOf(part))];
  const owner = owners.find((one) => entry(one, "discriminator") !== undefined);
  return owner && below(owner, "discriminator");
}

/** The constants that a shape's own rules leave for a property, if they are that narrow. */
function constantsAt(shape: Shape, property: string): unknown[] | undefined {
  const fields = alwaysApplied(shape).flatMap((part) => part.fields?.get(property) ?? []);
  const lists = fields.flatMap(alwaysApplied).flatMap((part) => (part.enum ? [part.enum] : []));
  return lists[0]?.filter((value) => lists.every((list) => list.includes(value)));
}

/** Turns the discriminators of one import into unions whose members each require their own tags. */
export class Discriminators {
  private readonly families = new Map<unknown, Family | undefined>();
  private readonly ancestors = new Map<unknown, Set<unknown>>();
  private readonly choices: Choice[] = [];
  private readonly bases = new Set<unknown>();
  private readonly components = new Map<unknown, Map<string, Site>>();

  constructor(private readonly library: Library) {}

  /** What a reference to `target` means where `heir` extends it. */
  extended(target: Site, heir: Site): Site {
    const family = target.resource.dialect.openApi === undefined ? undefined : this.familyOf(this.pastAliases(target));
    return family?.heirs.has(heir.schema) ? family.base : target;
  }

  /** The name for a schema's definition. */
  definitionName(site: Site): string {
    return this.bases.has(site.schema) ? `${nameOf(site)}Base` : nameOf(site);
  }

  /** The shape of the schema at `site`, given the `plain` one that ignores its discriminator. */
  apply(site: Site, plain: Shape, define: (site: Site) => Definition): Shape {
    const family = this.bases.has(site.schema) ? undefined : this.familyOf(site);
    if (!family) return plain;
    const { property, mapped, choices, union, base } = family;
    const tagged = (parts: Shape[], { site: own, name }: Family["choices"][number]): Shape => {
      const shape = { kinds: Kind.Json, allOf: parts };
      // A second use keeps a definition from being merged in, so that the choice keeps its name.
      for (const { ref } of parts) if (ref) ref.uses++;
      this.choices.push({ shape, property, tags: mapped.get(own.schema), name, isBase: own.schema === site.schema });
      return shape;
    };
    if (union) {
      plain[union] = plain[union]?.map((member, index) => tagged([member], choices[index]));
      return plain;
    }
    // In a part of `allOf`, the discriminator speaks for the whole schema, which has seen to it.
    if (choices.length === 1 || site.spot.parent?.key === "allOf") return plain;
    const refer = (target: Site): Shape => ({ kinds: Kind.Json, ref: define(target) });
    const anyOf = choices.map((choice) => {
      if (choice.site.schema === site.schema) return tagged([refer(base)], choice);
      const isHeir = this.ancestorsOf(choice.site).has(site.schema);
      return tagged((isHeir ? [choice.site] : [base, choice.site]).map(refer), choice);
    });
    return { kinds: Kind.Json, doc: plain.doc, default: plain.default, anyOf };
  }

  /** Gives each choice its tags: those that are mapped to it, or its name, or else the constants that it demands. */
  settle(): void {
    const owns = this.choices.map(({ shape, property }) => constantsAt(shape, property));
    for (const [index, { shape, property, tags, name, isBase }] of this.choices.entries()) {
      const own = owns[index];
      const isNamed = name !== undefined && (isBase || !own || own.includes(name));
      const allowed = tags ?? (isNamed ? [name] : own);
      if (!allowed) continue;
      if (own && !allowed.some((tag) => own.includes(tag))) shape.kinds &= ~Kind.Table;
      shape.fields = new Map([[property, { kinds: Kind.Json, enum: allowed }]]);
      shape.required = new Set([property]);
    }
  }

  private familyOf(site: Site): Family | undefined {
    if (this.families.has(site.schema)) return this.families.get(site.schema);
    const discriminator = discriminatorOf(site);
    const family = discriminator && this.readFamily(site, discriminator);
    this.families.set(site.schema, family);
    if (family) this.bases.add(family.base.schema);
    return family;
  }

  private readFamily(site: Site, discriminator: Site): Family {
    // OpenAPI 2 has just the property's name.
    const name = isTable(discriminator.schema) ? below(discriminator, "propertyName") : discriminator;
    const property = read.text(name.schema, name.spot);
    const { openApi } = site.resource.dialect;
    const components = this.components.get(openApi) ?? this.library.componentsFor(site);
    this.components.set(openApi, components);
    const mapping = this.readMapping(below(discriminator, "mapping"), components);
    const mapped = new Map<unknown, string[]>();
    for (const [tag, { schema }] of mapping) mapped.set(schema, [...(mapped.get(schema) ?? []), tag]);

    const union = unionOf(site);
    const choices = union
      ? membersOf(site, union).map((member) => this.asChoice(member, property))
      : this.heirsOf(site, components, [...mapping.values()]);
    const heirs = new Set(choices.flatMap((choice) => [choice.site.schema, ...this.ancestorsOf(choice.site)]));
    const schema = { ...(site.schema as Table), ...(union && { [union]: undefined }) };
    return { property, mapped, choices, union, base: { ...site, schema }, heirs };
  }

  private readMapping(mapping: Site, components: Map<string, Site>): Map<string, Site> {
    const tags = mapping.schema === undefined ? [] : presentKeys(read.table(mapping.schema, mapping.spot));
    return new Map(
      tags.map((tag) => {
        const { schema, spot, resource } = below(mapping, tag);
        const target = read.text(schema, spot);
        return [tag, this.pastAliases(components.get(target) ?? this.library.resolve(target, resource, spot))];
      }),
    );
  }

  /** A member that is written in place has no name, and one that chooses by the same property needs none. */
  private asChoice(member: Site, property: string): Family["choices"][number] {
    const named = this.targetOf(member);
    const site = this.pastAliases(member);
    const choosesAgain = unionOf(site) && entry(below(site, "discriminator"), "propertyName") === property;
    if (!named || choosesAgain) return { site, name: undefined };
    return { site, name: typeof named.spot.key === "string" && named.spot.parent ? named.spot.key : nameOf(named) };
  }

  private heirsOf(parent: Site, components: Map<string, Site>, mapped: Site[]): Family["choices"] {
    const choices = new Map([parent, ...mapped].map((site) => [site.schema, { site, name: nameOf(site) }]));
    for (const [name, component] of components) {
      const site = this.pastAliases(component);
      const isChoice = site.schema === parent.schema || this.ancestorsOf(site).has(parent.schema);
      // A component that only refers to another doesn't rename it.
      if (isChoice && (site === component || site.spot.parent?.key !== component.spot.parent?.key)) {
        choices.set(site.schema, { site, name });
      }
    }
    return [...choices.values()];
  }

  /** The schemas that this one extends, at any distance. */
  private ancestorsOf(site: Site): Set<unknown> {
    let found = this.ancestors.get(site.schema);
    if (found) return found;
    found = new Set();
    this.ancestors.set(site.schema, found);
    const queue = [site];
    for (const heir of queue) {
      for (const parent of membersOf(heir, "allOf").concat(this.targetOf(heir) ?? [])) {
        if (!found.has(parent.schema)) queue.push(parent);
        found.add(parent.schema);
      }
    }
    return found;
  }

  private pastAliases(start: Site): Site {
    const seen = new Set<unknown>();
    let site = start;
    while (isAlias(site) && !seen.has(site.schema)) {
      seen.add(site.schema);
      site = this.targetOf(site) ?? site;
    }
    return site;
  }

  /** A broken reference leads nowhere here. It is refused when its schema is read, if it ever is. */
  private targetOf(site: Site): Site | undefined {
    const reference = entry(site, "$ref");
    try {
      return typeof reference === "string" ? this.library.resolve(reference, site.resource, site.spot) : undefined;
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }
}
