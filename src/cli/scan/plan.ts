import type { Descriptor } from "../../descriptor/descriptor.js";
import { type Check, checkerFor } from "../../node/check-file.js";
import type { FileWarning } from "../../node/findings.js";
import { realPathOf } from "../../node/system.js";
import type { Options } from "../../validate/options.js";
import type { Reading } from "../data-run.js";
import { attempt } from "../find-files.js";
import type { Failure } from "../reports/report.js";
import type { Schemas } from "../schema.js";
import { Catalogue, type Mention } from "./catalogue.js";
import { declarationsIn } from "./declarations.js";
import type { Entry, Repository } from "./repository.js";
import { type Rule, SETTINGS } from "./settings.js";

const reword = (message: string): string =>
  message.replace(/use --as (\w+)/, `give its entry in ${SETTINGS} "as": "$1"`).replace("--as", `"as" in ${SETTINGS}`);

/** Pairs each file of a repository with its schema. */
export class Plan {
  readonly readings = new Map<string, Reading>();
  readonly failures: Failure[];
  readonly catalogue: Catalogue;
  /** The files that name no schema, and those whose schema is missing or broken. */
  withoutSchema = 0;
  unchecked = 0;
  /** Of the schemas in use. */
  readonly checks = new Map<Descriptor, Check>();
  private readonly mentions = new Map<Rule, Mention>();

  constructor(
    private readonly repository: Repository,
    schemas: Schemas,
    private readonly options: Options,
  ) {
    this.failures = [...repository.failures];
    this.catalogue = new Catalogue(schemas);
    for (const entry of repository.entries.values()) {
      const { path, rule } = entry;
      const loaded = rule && this.catalogue.schemaFor(path, this.mentionOf(rule), rule.settings);
      // A pattern such as "package.json" also matches the schema of that name, which is no data.
      if (!rule || loaded?.realPaths.has(realPathOf(path))) this.addDeclared(entry);
      else this.add(path, [loaded?.schema], rule.as);
    }
  }

  /** What a person should know of the schemas that were not used. A run that leaves files out can't judge the patterns. */
  warnings(leavesFilesOut: boolean): FileWarning[] {
    if (leavesFilesOut) return [...this.catalogue.warnings()];
    const unused = [...this.repository.searched].flatMap(({ file, rules }) => {
      const message = "the pattern matches no file, or only those that are excluded or match an earlier one";
      return file.warnings(
        rules.filter((rule) => !this.mentions.has(rule)).map(({ key }) => ({ path: ["files", key], message })),
      );
    });
    return [...this.catalogue.warnings(), ...unused];
  }

  private addDeclared({ path, settings }: Entry): void {
    attempt(path, this.failures, () => {
      const declarations = declarationsIn(path);
      // A document without a schema, beside one that has one, need only be well formed.
      const schemas = declarations.map((own) =>
        own ? this.catalogue.schemaFor(path, { file: path, ...own }, settings)?.schema : "any",
      );
      if (declarations.length === 0) this.withoutSchema++;
      else this.add(path, schemas);
    });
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
    this.readings.set(path, {
      as,
      reword,
      check: (...given) => checks[Math.min(index++, checks.length - 1)](...given),
    });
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
