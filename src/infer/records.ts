// Whether keys are names that a schema should list, or data. In doubt they are names: a list is easy to loosen.

import { Kind } from "../values/kinds.js";
import type { Summary, Tables } from "./summary.js";
import { withKey } from "./texts.js";

/** Numbers, versions, hashes, paths, globs, scoped packages, file extensions, and numbered names such as `user-1042`. */
const DATA = /^[\d.:+-]+$|^v?\d+\.\d|^(?=\D*\d)[\da-f]{12,}$|[/\\*]|^\.|[-_:]\d{3}$|\d{4}$/i;

const looksLikeData = (key: string): boolean => DATA.test(key.slice(0, 200)) || withKey(undefined, key) !== "string";

function share<T>(list: T[], test: (one: T) => boolean): number {
  return list.filter(test).length / list.length;
}

/** How often the commonest value occurs. */
function mostRepeats(values: unknown[]): number {
  const counts = new Map<unknown, number>();
  let most = 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    most = Math.max(most, counts.get(value) as number);
  }
  return most;
}

const SORTS = [Kind.Table, Kind.Array, Kind.String, Kind.Numeric, Kind.Boolean];

/** Whether nearly all the values are of one kind. */
function areAlike(fields: Summary[]): boolean {
  return SORTS.some((sort) => share(fields, ({ kinds }) => (kinds & sort) !== 0 || kinds === Kind.Null) >= 0.9);
}

/** The share of the values that are tables with the commonest key in them. */
function overlap(fields: Summary[]): number {
  const keysOf = ({ variants }: Summary): string[] => [
    ...new Set([...(variants?.values() ?? [])].flatMap((tables) => [...tables.fields.keys()])),
  ];
  return mostRepeats(fields.flatMap(keysOf)) / fields.length;
}

/** Versions by package. A few exact ones are more likely fields, such as `min` and `max`. */
function areVersions(fields: Summary[]): boolean {
  const enough = fields.some(({ hasRange }) => hasRange) ? 2 : 4;
  return fields.length >= enough && share(fields, ({ count, versions }) => versions > count / 2) >= 0.75;
}

/** Names run out as tables are added. Data keeps bringing keys that were never seen. */
function keepComing(fields: Summary[], tables: number): boolean {
  const novel = share(fields, ({ count }) => count === 1);
  return tables >= 3 && (fields.length >= 8 ? novel >= 0.5 : fields.length >= 5 && novel === 1);
}

/** A great many keys, of which each table has a few. */
function areScattered(fields: Summary[], tables: number): boolean {
  const perTable = fields.reduce((sum, { count }) => sum + count, 0) / tables;
  return fields.length >= 150 && fields.length >= 20 * perTable;
}

/** Whether the keys of these tables are plainly data. */
export function isRecord({ entries, fields: byName, count: tables }: Tables): boolean {
  if (entries) return true;
  const fields = [...byName.values()];
  const dataLike = share([...byName.keys()], looksLikeData);
  const everywhere = tables > 1 ? share(fields, ({ count }) => count === tables) : 0;
  if (dataLike === 1 && (everywhere < 1 || areAlike(fields))) return true;
  if (everywhere === 0 && ((dataLike >= 0.5 && fields.length >= 3) || areScattered(fields, tables))) return true;
  if (everywhere > 0.5 || !areAlike(fields)) return false;

  if (areVersions(fields)) return true;
  const areTables = share(fields, ({ kinds }) => kinds === Kind.Table) >= 0.9;
  // Tables with little in common are the sections of a document.
  if (areTables && overlap(fields) < 0.5) return false;
  if (tables > 1) return keepComing(fields, tables);
  return fields.length >= (areTables && overlap(fields) === 1 ? 5 : 50);
}
