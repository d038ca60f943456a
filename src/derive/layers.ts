// A table descriptor opened up for editing. Its mixins and parts stay what they are, and so keep their meaning; only
// references are replaced by their targets, as an edit must not reach a definition's other users.

import { wrong } from "../descriptor/arguments.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import { aliasKeywords } from "../descriptor/keywords.js";
import { rejectsByDefault } from "../descriptor/parts.js";
import { Place } from "../descriptor/place.js";
import type { Names } from "../descriptor/registry.js";
import { typeKinds } from "../descriptor/type-names.js";
import type { Spelled } from "../descriptor/write.js";
import { valueSchema } from "../descriptor/write.js";
import { display } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import { isTable, Kind, type Table } from "../values/kinds.js";
import { hasDefault, spell } from "./keywords.js";
import { homeOf, mentionedIn, type Scope, typeCheckIn } from "./scopes.js";

/** One of the descriptors that together describe a table. */
export interface Layer {
  /** All but `fields`, `mixins`, `allOf` and `ref`. */
  keywords: Spelled;
  fields: Map<string, Descriptor> | undefined;
  mixins: Layer[];
  /** What `_ref` named, then `_allOf`. */
  parts: Layer[];
  /** Only a mixin's fields count, and of two with one name only the first. */
  isMixin: boolean;
  /** Where its fields were written. */
  scope: Scope;
  place: Place;
}

/** Where a descriptor stands. */
interface Site {
  names: Names;
  place: Place;
  /** The definitions in reach where it was written, and where it is going. */
  scope: Scope;
  visible: Scope;
  isMixin: boolean;
  /** The descriptors that lead to it. */
  trail: unknown[];
}

export function openTable(schema: Descriptor, names: Names): Layer {
  return open(schema, { names, place: new Place(), scope: [], visible: [], isMixin: false, trail: [] });
}

function tableAt(argument: unknown, place: Place, expected: string): Table | undefined {
  if (argument === undefined || isTable(argument)) return argument;
  throw wrong(expected, argument, place);
}

function open(descriptor: unknown, outer: Site): Layer {
  const { place, names, isMixin } = outer;
  if (outer.trail.includes(descriptor)) throw place.error("references loop without descending into the value");
  const { fields, mixins, allOf, ref, ...keywords } = spell(descriptor, place, typeCheckIn(outer.scope, names));
  const defs = tableAt(keywords.defs, place.at("_defs"), "a map from name to descriptor");
  const site = { ...enter(outer, defs), trail: [...outer.trail, descriptor] };
  const openAll = (list: unknown = [], key: string, isMixin: boolean): Layer[] => {
    if (!Array.isArray(list)) throw wrong("a list of descriptors", list, place.at(key));
    return Array.from(list, (one, index) => open(one, { ...site, isMixin, place: place.at(key).at(index) }));
  };
  const map = tableAt(fields, place.at("_fields"), "a map from field name to descriptor");
  const layer: Layer = {
    keywords,
    fields: map && new Map(Object.entries(map as Record<string, Descriptor>)),
    mixins: openAll(mixins, "_mixins", true),
    parts: openAll(allOf, "_allOf", isMixin),
    isMixin,
    scope: site.scope,
    place,
  };

  const types: unknown[] = keywords.type === undefined ? [] : [keywords.type].flat();
  const isUsers = typeCheckIn(site.scope, names);
  const foreign = (types as string[]).filter((name) => !typeKinds.has(name) && isUsers(name, place));
  if (ref !== undefined) return follow(layer, ref, homeOf(ref as string, site.scope), site);
  if (foreign.length === 0) return layer;
  keywords.type = undefined;
  if (types.length === 1 && names.definitions.has(foreign[0])) return follow(layer, foreign[0], [], site);
  // A predicate, or a choice of types: it judges the table as a whole.
  layer.parts.unshift(open({ _anyOf: [{ _type: types }] }, site));
  return layer;
}

function enter(site: Site, defs: Table | undefined): Site {
  return defs ? { ...site, scope: [defs, ...site.scope], visible: [defs, ...site.visible] } : site;
}

function follow(host: Layer, name: unknown, home: Scope, site: Site): Layer {
  const { names, place } = site;
  if (typeof name !== "string") throw wrong("a definition's name", name, place);
  const isLocal = home.length > 0;
  if (!isLocal && !names.has(name)) {
    const known = [...site.scope.flatMap(Object.keys), ...names.list()];
    throw place.error(`unknown reference ${display(name)}${didYouMean(name, known)}`);
  }
  const descriptor = isLocal ? home[0][name] : (names.get(name) ?? name);
  const shields = shieldsFor(descriptor, home, site.visible);
  let target = open(descriptor, {
    ...site,
    place: isLocal ? new Place().at("_defs").at(name) : new Place(undefined, name),
    scope: home,
    visible: [...shields, ...site.visible],
  });
  // Issues and docs name the mixin that a field came from.
  if (host.isMixin) host.keywords.name ??= target.keywords.name ?? name;
  for (const defs of shields)
    target = join({ ...target, keywords: { defs }, fields: undefined, mixins: [], parts: [] }, target);
  return join(host, target);
}

/** The `_defs` to put around a target, nearest first, if its references would mean something else where it is going. */
function shieldsFor(target: unknown, home: Scope, visible: Scope): Scope {
  const isCaptured = (name: string): boolean => homeOf(name, visible)[0] !== homeOf(name, home)[0];
  if (visible.length === home.length || ![...mentionedIn(target)].some(isCaptured)) return [];
  // As a type, a name always means the registry's.
  const registered = [...mentionedIn([target, home])].filter((name) => isCaptured(name) && !homeOf(name, home).length);
  return registered.length > 0 ? [...home, Object.fromEntries(registered.map((name) => [name, name]))] : home;
}

/** A layer with the target of its reference: as one if it is a mere alias, or else with the target as a part. */
function join(host: Layer, target: Layer): Layer {
  const [own, other] = [host.keywords, target.keywords];
  const source = hasDefault(own) || own.optional ? own : other;
  const presence = {
    optional: own.optional || other.optional,
    default: source.default,
    defaultFrom: source.defaultFrom,
  };
  const isAlias =
    !host.fields &&
    host.mixins.length + host.parts.length === 0 &&
    Object.entries(own).every(([keyword, argument]) => argument === undefined || aliasKeywords.includes(keyword));
  if (!isAlias || (own.defs && other.defs)) {
    return { ...host, keywords: { ...own, ...presence }, parts: [target, ...host.parts] };
  }
  const notes = { defs: own.defs ?? other.defs, name: own.name ?? other.name, doc: own.doc ?? other.doc };
  return { ...target, keywords: { ...other, ...presence, nullable: own.nullable || other.nullable, ...notes } };
}

/** The layer and all those under it, those whose fields win coming first. */
export function layersOf(layer: Layer): Layer[] {
  return [layer, ...[...layer.mixins, ...layer.parts].flatMap(layersOf)];
}

/** Whether a layer's type, if it has one, lets tables through. */
export function admitsTables({ keywords: { type = "any" } }: Layer): boolean {
  return [type].flat().some((name) => (typeKinds.get(name as string) ?? Kind.None) & Kind.Table);
}

/** Whether a layer rejects unknown keys without saying so. */
export function isClosed(layer: Layer): boolean {
  const rulesOf = ({ keywords, fields, mixins }: Layer) => ({ ...keywords, fields: fields ?? mixins[0] });
  return rejectsByDefault(layer, rulesOf, ({ parts }) => parts);
}

export function close({ keywords: { type, defs, ...keywords }, fields, mixins, parts }: Layer): object {
  return valueSchema({
    type,
    ...keywords,
    fields: fields && Object.fromEntries(fields),
    mixins: mixins.length > 0 ? mixins.map(close) : undefined,
    allOf: parts.length > 0 ? parts.map(close) : undefined,
    defs,
  });
}
