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
import { lintSchema } from "../../lint/lint-schema.js";
import { copyDeep } from "../../values/copy.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { valueAt } from "../../values/entries.js";
import { isTable, type Table } from "../../values/kinds.js";
import { UniqueNames } from "../../values/unique-names.js";
import { formatOf } from "../formats/names.js";
import { type Reference, type Survey, survey } from "./references.js";
import type { SchemaFile, SchemaFiles } from "./schema-file.js";

/** A file's root, or one of the root's definitions: what a reference from another file can reach. */
interface Target {
  file: SchemaFile;
  path: Path;
  descriptor: unknown;
  /** Whether it was translated from JSON Schema, so that its paths are not those of the file. */
  isImported: boolean;
  /** Its own name at first, then the one it has among the definitions of all the files. */
  name: string;
}

interface Unit extends Survey {
  root: Target;
  definitions: Map<string, Target>;
}

/** How a file's content becomes a descriptor. */
interface Contents {
  isJsonSchema(file: SchemaFile): boolean;
  /** A JSON Schema, or the part of one at a fragment, translated. */
  imported(file: SchemaFile, fragment: string): Descriptor;
  /** A descriptor that a person wrote. */
  written(file: SchemaFile): unknown;
}

/** The table that holds the last key of `path`. */
function holderOf(root: unknown, path: Path): Table {
  return valueAt(root, path.slice(0, -1)) as Table;
}

/** Joins the files of a schema into one descriptor, whose root `_defs` holds all that they share. */
export class Linker {
  private readonly units = new Map<string, Unit>();
  private readonly links: [holder: Table, key: string | number, target: Target][] = [];
  /** The names that a definition can't have: it would be shadowed, or hide a name in the registry. */
  private readonly taken = new Set<string>();
  private hasFileLinks = false;

  constructor(
    private readonly files: SchemaFiles,
    private readonly names: Names,
    private readonly contents: Contents,
  ) {}

  /** The descriptor in a file, or the part of it that `fragment` names. */
  link(file: SchemaFile, fragment: string): Descriptor {
    const { unit: main, target } = this.reach(file, fragment, (lack) => file.error(`the schema ${lack}`));
    // Files join the map as they are reached.
    for (const unit of this.units.values()) {
      for (const reference of unit.references) this.follow(unit, reference);
    }
    const isWhole = target === main.root && !this.hasFileLinks;
    const schema = (isWhole ? target.descriptor : this.join(main, target)) as Descriptor;
    file.blaming(() => read(schema, this.names));
    if (isWhole && !main.root.isImported) this.lint(schema, (path) => [main.root, path]);
    return schema;
  }

  /** A fragment is a name in the root's `_defs`, or a JSON Pointer or an anchor into a JSON Schema. */
  private reach(file: SchemaFile, fragment: string, blame: (lack: string) => Error): { unit: Unit; target: Target } {
    const isImported = this.contents.isJsonSchema(file);
    const name = fragment.replace(/^\/_defs\//, "");
    const isPointer = name[0] === "/" && (isImported || !isTable(file.value) || !Object.hasOwn(file.value, "_defs"));
    let unit = this.unitOf(file, isPointer ? fragment : "");
    const target = isPointer || !name ? unit.root : unit.definitions.get(name);
    // Any table is a JSON Schema, so a pointer into a descriptor would accept everything.
    if (target && (isImported || !isPointer || target.descriptor !== "any")) return { unit, target };
    if (!isImported) {
      throw blame(`has no ${display(name)} in the "_defs" of its root${didYouMean(name, unit.definitions.keys())}`);
    }
    unit = this.unitOf(file, fragment);
    return { unit, target: unit.root };
  }

  /** With a `part`, the file is a JSON Schema, of which only that part is imported. */
  private unitOf(file: SchemaFile, part: string): Unit {
    const key = `${file.realPath}\0${part}`;
    let unit = this.units.get(key);
    if (unit) return unit;
    const { contents } = this;
    const isImported = part !== "" || contents.isJsonSchema(file);
    // YAML aliases share their objects, and one reference can need another name in each place.
    const descriptor = copyDeep(isImported ? contents.imported(file, part) : contents.written(file), 2 * MAX_DEPTH);
    const found = file.blaming(() => survey(descriptor, this.names));
    const name = part.replace(/.*\//s, "").replace(/\?+$/, "") || basename(file.name, extname(file.name));
    unit = { ...found, root: { file, path: [], descriptor, isImported, name }, definitions: new Map() };
    const path = found.definitionsPath;
    if (path) {
      const definitions = holderOf(descriptor, path)[path[path.length - 1]] as Table;
      for (const [name, descriptor] of Object.entries(definitions)) {
        unit.definitions.set(name, { file, path: [...path, name], descriptor, isImported, name });
      }
    }
    for (const inner of found.innerNames) this.taken.add(inner);
    this.units.set(key, unit);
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
    const [, written, fragment = ""] = (/^(.*?\.(?:jsonc?|ya?ml|toml))(?:#(.*))?$/is.exec(name) ??
      /^([^#]*)(?:#(.*))?$/s.exec(name)) as RegExpExecArray;
    const file = this.files.open(from.nameFor(resolve(dirname(from.realPath), written)), (cause) =>
      from.error(`cannot read ${display(written)}: ${cause}`, path),
    );
    this.hasFileLinks = true;
    return this.reach(file, fragment, (lack) => from.error(`${display(written)} ${lack}`, path)).target;
  }

  /** `top` is what the result describes: the main file's root, or one of its definitions. */
  private join(main: Unit, top: Target): Descriptor {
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
    if (top !== main.root || linked.has(top)) return { _ref: top.name, _defs };
    const entries = entriesOf(main.root.descriptor, new Place());
    return { ...Object.fromEntries(entries.map(({ keyword, argument }) => [`_${keyword}`, argument])), _defs };
  }

  /** Reads every part in the form it was written in, so that the path of an error or a finding is one in its file. */
  private check(root: Target, targets: Map<string, Target>, _defs: Table): void {
    const whole = { _defs, _pipe: root.descriptor } as Descriptor;
    const sourceOf = ([keyword, ...rest]: Path): [Target, Path] => {
      const target = (keyword === "_defs" && targets.get(String(rest.shift()))) || root;
      return [target, [...target.path, ...rest]];
    };
    try {
      read(whole, this.names);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const [{ file }, path] = sourceOf(error.path);
      throw file.error(error.reason, path);
    }
    if ([root, ...targets.values()].some(({ isImported }) => !isImported)) this.lint(whole, sourceOf);
  }

  private lint(schema: Descriptor, sourceOf: (path: Path) => [Target, Path]): void {
    const findings = lintSchema(schema, { registry: this.names }).flatMap((finding) => {
      const [{ file, isImported }, path] = sourceOf(finding.path);
      return isImported ? [] : { file, path, message: finding.message };
    });
    this.files.warn(findings);
  }
}
