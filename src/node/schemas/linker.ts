import { basename, dirname, extname, resolve } from "node:path";
import type { Descriptor } from "../../descriptor/descriptor.js";
import { entriesOf } from "../../descriptor/forms.js";
import { Place } from "../../descriptor/place.js";
import { read } from "../../descriptor/read.js";
import type { Names } from "../../descriptor/registry.js";
import { display } from "../../issues/display.js";
import { SchemaError } from "../../issues/errors.js";
import type { Path } from "../../issues/issue.js";
import { didYouMean } from "../../issues/suggest.js";
import { copyDeep } from "../../values/copy.js";
import { MAX_DEPTH } from "../../values/depth.js";
import type { Table } from "../../values/kinds.js";
import { UniqueNames } from "../../values/unique-names.js";
import { formatOf } from "../formats/names.js";
import { type Reference, type Survey, survey } from "./references.js";
import type { SchemaFile, SchemaFiles } from "./schema-file.js";

/** A file's root, or one of the root's definitions: what a reference from another file can reach. */
interface Target {
  file: SchemaFile;
  path: Path;
  descriptor: unknown;
  /** Its own name at first, then the one it has among the definitions of all the files. */
  name: string;
}

interface Unit extends Survey {
  root: Target;
  definitions: Map<string, Target>;
}

/** The table that holds the last key of `path`. */
function holderOf(root: unknown, path: Path): Table {
  return path.slice(0, -1).reduce((table, key) => table[key] as Table, root as Table);
}

/** Joins the files of a schema into one descriptor, whose root `_defs` holds all that they share. */
export class Linker {
  private readonly units = new Map<SchemaFile, Unit>();
  private readonly links: [holder: Table, key: string | number, target: Target][] = [];
  /** The names that a definition can't have: it would be shadowed, or hide a name in the registry. */
  private readonly taken = new Set<string>();
  private hasFileLinks = false;

  constructor(
    private readonly files: SchemaFiles,
    private readonly names: Names,
    private readonly descriptorOf: (file: SchemaFile) => unknown,
  ) {}

  link(file: SchemaFile): Descriptor {
    const main = this.unitOf(file);
    // Files join the map as they are reached.
    for (const unit of this.units.values()) {
      for (const reference of unit.references) this.follow(unit, reference);
    }
    const schema = (this.hasFileLinks ? this.join(main) : main.root.descriptor) as Descriptor;
    file.blaming(() => read(schema, this.names));
    return schema;
  }

  private unitOf(file: SchemaFile): Unit {
    let unit = this.units.get(file);
    if (unit) return unit;
    // YAML aliases share their objects, and one reference can need another name in each place.
    const descriptor = copyDeep(this.descriptorOf(file), 2 * MAX_DEPTH);
    const found = file.blaming(() => survey(descriptor, this.names));
    const name = basename(file.name, extname(file.name));
    unit = { ...found, root: { file, path: [], descriptor, name }, definitions: new Map() };
    const path = found.definitionsPath;
    if (path) {
      const definitions = holderOf(descriptor, path)[path[path.length - 1]] as Table;
      for (const [name, descriptor] of Object.entries(definitions)) {
        unit.definitions.set(name, { file, path: [...path, name], descriptor, name });
      }
    }
    for (const inner of found.innerNames) this.taken.add(inner);
    this.units.set(file, unit);
    return unit;
  }

  private follow(unit: Unit, reference: Reference): void {
    const { name, path } = reference;
    let target = unit.definitions.get(name);
    if (!target && this.names.has(name)) {
      this.taken.add(name);
      return;
    }
    if (!target && !/^\.\.?\//.test(name)) throw unit.root.file.error(this.unknown(unit, name), path);
    target ??= this.inOtherFile(unit.root.file, reference);
    this.links.push([holderOf(unit.root.descriptor, path), path[path.length - 1], target]);
  }

  private unknown(unit: Unit, name: string): string {
    let hint = didYouMean(name, [...unit.definitions.keys(), ...unit.innerNames, ...this.names.definitions.keys()]);
    if (formatOf(name.split("#")[0])) hint = "; the path of a file starts with ./ or ../";
    if (/^https?:/i.test(name)) hint = "; nothing is fetched, so save the file and refer to it by a relative path";
    return `unknown reference ${display(name)}${hint}`;
  }

  private inOtherFile(from: SchemaFile, { name, path }: Reference): Target {
    const [, written, fragment] = (/^(.*?\.(?:jsonc?|ya?ml))(?:#(.*))?$/is.exec(name) ??
      /^([^#]*)(?:#(.*))?$/s.exec(name)) as RegExpExecArray;
    const file = this.files.open(from.nameFor(resolve(dirname(from.realPath), written)), (cause) =>
      from.error(`cannot read ${display(written)}: ${cause}`, path),
    );
    const { root, definitions } = this.unitOf(file);
    this.hasFileLinks = true;
    const target = fragment ? definitions.get(fragment) : root;
    if (target) return target;
    const hint = didYouMean(fragment, definitions.keys());
    throw from.error(`${display(written)} has no ${display(fragment)} in the "_defs" of its root${hint}`, path);
  }

  private join(main: Unit): Descriptor {
    const linked = new Set(this.links.map(([, , target]) => target));
    const targets = new Map<string, Target>();
    const free = new UniqueNames("", this.taken);
    function add(target: Target): void {
      target.name = free.claim(target.name);
      targets.set(target.name, target);
    }
    for (const { root, definitions, definitionsPath } of this.units.values()) {
      if (definitionsPath)
        delete holderOf(root.descriptor, definitionsPath)[definitionsPath[definitionsPath.length - 1]];
      for (const target of definitions.values()) add(target);
      if (linked.has(root)) add(root);
    }
    for (const [holder, key, target] of this.links) holder[key] = target.name;
    const _defs = Object.fromEntries(Array.from(targets, ([name, { descriptor }]) => [name, descriptor]));
    this.check(main.root, targets, _defs);
    if (linked.has(main.root)) return { _ref: main.root.name, _defs };
    const entries = entriesOf(main.root.descriptor, new Place());
    return { ...Object.fromEntries(entries.map(({ keyword, argument }) => [`_${keyword}`, argument])), _defs };
  }

  /** Reads every part in the form it was written in, so that an error's path is one in its file. */
  private check(root: Target, targets: Map<string, Target>, _defs: Table): void {
    try {
      read({ _defs, _pipe: root.descriptor }, this.names);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const [keyword, ...rest] = error.path;
      const target = keyword === "_defs" ? targets.get(String(rest.shift())) : root;
      throw (target ?? root).file.error(error.reason, [...(target?.path ?? []), ...rest]);
    }
  }
}
