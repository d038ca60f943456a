import type { Descriptor } from "../../descriptor/descriptor.js";
import { display } from "../../issues/display.js";
import { type Check, checkerFor } from "../../node/check-file.js";
import type { FileWarning } from "../../node/findings.js";
import { causeOf, isSystemError, realPathOf } from "../../node/system.js";
import type { Options } from "../../validate/options.js";
import type { Reading } from "../data-run.js";
import type { Failure } from "../reports/report.js";
import type { Schemas } from "../schema.js";
import { Catalogue, type Mention } from "./catalogue.js";
import { declarationsIn } from "./declarations.js";
import type { Entry, Repository } from "./repository.js";
import type { Rule } from "./settings.js";

/** Pairs each file of a repository with its schema. */
export class Plan {
  readonly readings = new Map<string, Reading>();
  readonly failures: Failure[];
  readonly catalogue: Catalogue;
  /** The files that name no schema, and those whose schema is missing or broken. */
  withoutSchema = 0;
  unchecked = 0;
  private readonly checks = new Map<Descriptor, Check>();
  private readonly mentions = new Map<Rule, Mention>();

  constructor(
    private readonly repository: Repository,
    schemas: Schemas,
    private readonly options: Options,
  ) {
    this.failures = [...repository.failures];
    this.catalogue = new Catalogue(schemas);
    const entries = [...repository.entries.values()];
    // A pattern such as "package.json" also matches the schema of that name, which is no data.
    const ruled = entries.map(
      ({ path, rule }) => rule && this.catalogue.schemaFor(path, this.mentionOf(rule), rule.settings),
    );
    for (const [index, entry] of entries.entries()) {
      const { path, rule } = entry;
      if (!rule || schemas.files.byRealPath.has(realPathOf(path))) this.addDeclared(entry);
      else this.add(path, [ruled[index]], rule.as);
    }
  }

  /** What a person should know of the schemas that were not used. */
  warnings(): FileWarning[] {
    const unused = [...this.repository.searched].flatMap(({ rules }) =>
      rules.filter((rule) => !this.mentions.has(rule)),
    );
    return [
      ...Array.from(this.catalogue.warnings(), (warning): FileWarning => ({ ...warning, code: "schema", path: [] })),
      ...unused.map(({ key, settings }) => ({
        ...settings.file.warning(
          `${display(key)} matches no file, or only those of an earlier pattern`,
          ["files", key],
          true,
        ),
        path: [],
      })),
    ];
  }

  private addDeclared({ path, settings }: Entry): void {
    try {
      const declarations = declarationsIn(path);
      // A document without a schema, beside one that has one, need only be well formed.
      const schemas = declarations.map((own) =>
        own ? this.catalogue.schemaFor(path, { file: path, ...own }, settings) : "any",
      );
      if (declarations.length === 0) this.withoutSchema++;
      else this.add(path, schemas);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.failures.push({ file: path, message: `cannot read: ${causeOf(error)}` });
    }
  }

  /** `schemas` has one for each document, and its last stands for any further ones. */
  private add(path: string, schemas: (Descriptor | undefined)[], as?: Reading["as"]): void {
    if (schemas.every((schema) => schema === undefined)) {
      this.unchecked++;
      return;
    }
    const checks = schemas.map((schema = "any") => {
      const check = this.checks.get(schema) ?? checkerFor(schema, this.options);
      this.checks.set(schema, check);
      return check;
    });
    let index = 0;
    this.readings.set(path, { as, check: (...given) => checks[Math.min(index++, checks.length - 1)](...given) });
  }

  private mentionOf(rule: Rule): Mention {
    const { settings, key, schema } = rule;
    const mention = this.mentions.get(rule) ?? {
      file: settings.file.name,
      ...settings.file.positionOf(["files", key]),
      schema,
    };
    this.mentions.set(rule, mention);
    return mention;
  }
}
