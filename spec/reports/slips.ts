// Plants one slip in a valid document, and tells whether a report's first line names its place.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isValid } from "../../src/index.js";
import { formatOf } from "../../src/node/formats/names.js";
import { readDocumentsSync } from "../../src/node/formats/read-file.js";
import { loadSchema } from "../../src/node/index.js";
import type { Random } from "../support/random.js";

function setOf(name, file, documents) {
  const schema = loadSchema(file, { onWarning() {} });
  return { name, file, schema, documents: documents.filter((document) => isValid(document, schema)) };
}

/** The published schemas in a data set's folder, each with its valid documents. `step` thins them out. */
export const readSets = {
  schemastore: (folder, step) =>
    readdirSync(join(folder, "valid"))
      .filter((_, index) => index % step === 0)
      .map((name) => {
        const files = readdirSync(join(folder, "valid", name)).map((file) => join(folder, "valid", name, file));
        const documents = files.flatMap((file) => readDocumentsSync(file, formatOf(file)).map(({ value }) => value));
        return setOf(name, join(folder, "schemas", `${name}.json`), documents);
      }),
  configs: (folder) =>
    readdirSync(folder).map((name) => {
      const lines = readFileSync(join(folder, name, "instances.jsonl"), "utf8")
        .trim()
        .split("\n");
      return setOf(
        name,
        join(folder, name, "schema.json"),
        lines.map((line) => JSON.parse(line)),
      );
    }),
};

const isContainer = (value) => typeof value === "object" && value !== null;
const typeOf = (value) => (Array.isArray(value) ? "array" : value === null ? "null" : typeof value);

function pathsIn(value, path = []) {
  if (!isContainer(value)) return [];
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return keys.flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])]);
}

/** A copy in which the entry at `path` is what `change` makes of it. The keys keep their order. */
function edited(value, [key, ...rest], change) {
  const entry = rest.length > 0 ? [key, edited(value[key], rest, change)] : change(key, value[key]);
  if (Array.isArray(value)) return value.with(key, entry[1]);
  return Object.fromEntries(Object.entries(value).map((old) => (old[0] === key ? entry : old)));
}

function dropLetter(word, random: Random) {
  const letters = [...word.matchAll(/[a-z]/gi)];
  if (letters.length < 3) return undefined;
  const { index } = random.pick(letters);
  return word.slice(0, index) + word.slice(index + 1);
}

const knownPaths = new WeakMap();

/** A letter dropped from a key or a word, or a value of another type. Nothing, if the place drawn can't have that slip. */
export function plant(document, random: Random) {
  if (!isContainer(document)) return undefined;
  if (!knownPaths.has(document)) knownPaths.set(document, pathsIn(document));
  const path = random.pick(knownPaths.get(document));
  if (!path) return undefined;
  const sort = random.pick(["key", "word", "type"]);
  const parent = path.slice(0, -1).reduce((value, key) => value[key], document);
  const key = path.at(-1);
  const value = parent[key];
  if (sort === "key") {
    const wrong = typeof key === "string" ? dropLetter(key, random) : undefined;
    if (wrong === undefined || wrong in parent) return undefined;
    return { sort, path, wrong, data: edited(document, path, () => [wrong, value]) };
  }
  const others = [7, "text", true, ["text"], { key: "text" }].filter((other) => typeOf(other) !== typeOf(value));
  const wrong =
    sort === "type" ? random.pick(others) : typeof value === "string" ? dropLetter(value, random) : undefined;
  return wrong === undefined ? undefined : { sort, path, wrong, data: edited(document, path, () => [key, wrong]) };
}

/** Whether an error at `path` is at the slip: at the value or inside it, or at a misspelt key in either spelling. */
export function namesPlace(slip, path, message) {
  const isUnder = (start) => start.every((key, level) => String(key) === String(path[level]));
  if (slip.sort !== "key") return isUnder(slip.path);
  const table = slip.path.slice(0, -1);
  const keys = [slip.path.at(-1), slip.wrong];
  if (!isUnder(table)) return false;
  return path.length > table.length
    ? keys.includes(path[table.length])
    : keys.some((key) => message.includes(`"${key}"`));
}
