import type { Descriptor } from "../descriptor/descriptor.js";
import { display } from "../issues/display.js";
import { closestIssues } from "../issues/format.js";
import type { Issue } from "../issues/issue.js";
import { hasSecrets, secretPath } from "../issues/secrets.js";
import { planOf } from "../validate/calls.js";
import { resultOf } from "../validate/judge.js";
import { type Options, settingsOf } from "../validate/options.js";
import { discreetFlaw, hideLines } from "./discretion.js";
import {
  emitFirstWarning,
  type FileIssue,
  type FileWarning,
  type Finding,
  findingsOf,
  type Remark,
  truncate,
} from "./findings.js";
import { type Document, isWarning } from "./formats/document.js";
import { MAX_WARNINGS } from "./formats/flaw-list.js";
import { type FileFormat, fileFormats, formatOf } from "./formats/names.js";
import { openFile, readBatches } from "./formats/read-file.js";
import { MisspeltKeys } from "./misspelt-keys.js";
import { withoutSchemaKey } from "./schema-key.js";
import { toPath } from "./system.js";

export interface CheckFileOptions extends Options {
  /** Default: by the file's extension, or else `"json"`. */
  as?: FileFormat | undefined;
  /** Default: the file's first warning goes to `process.emitWarning`. */
  onWarning?: ((warning: FileWarning) => void) | undefined;
}

/** What there is to say about one document of a file; `undefined` if nothing. */
export type Check = (file: string, document: Document) => Finding[] | undefined;

/** Checks the descriptor and the options now, and gives the check of documents against them. */
export function checkerFor(schema: Descriptor, options?: Options): Check {
  const plan = planOf(schema, options);
  const settings = settingsOf(options);
  const root = plan.node;
  const dataOf = withoutSchemaKey(root);
  const misspelt = new MisspeltKeys(root, (settings.unknown ?? "reject") !== "reject");
  const isDiscreet = !settings.values || hasSecrets(root);
  let warned = { file: "", count: 0 };

  /** The warnings of misspelt keys that no issue tells of already. A file gets one more than a report shows. */
  function warningsOf(file: string, value: unknown, issues: Issue[] = []): Remark[] | undefined {
    if (warned.file !== file) warned = { file, count: 0 };
    const found = misspelt.find(value, MAX_WARNINGS + 1 - warned.count);
    if (!found) return undefined;
    const refused = new Set(closestIssues(issues).map(({ path }) => JSON.stringify(path)));
    const kept = found.filter(
      ({ path }) => !refused.has(JSON.stringify(path)) && !(isDiscreet && secretPath(root, path)),
    );
    warned.count += kept.length;
    return kept.length > 0 ? kept : undefined;
  }

  return (file, document) => {
    const result = document.value === undefined ? undefined : resultOf(plan, dataOf(document.value), settings);
    const failure = result?.ok ? undefined : result;
    const warnings = warningsOf(file, document.value, failure?.issues);
    if (!failure && !warnings && document.flaws.length === 0) return undefined;
    if (isDiscreet) document.flaws = document.flaws.map((flaw) => discreetFlaw(flaw, root, settings.values));
    const findings = findingsOf(file, document, [...(failure?.issues ?? []), ...(warnings ?? [])]);
    if (isDiscreet) hideLines(findings, root, settings.values);
    return truncate(findings, settings.maxIssues, failure?.truncated === true);
  };
}

/** The issues in a JSON, JSONC, JSON Lines, YAML or TOML file, as it is read. Throws if the file can't be. */
export async function* checkFile(
  path: string | URL,
  schema: Descriptor,
  options?: CheckFileOptions,
): AsyncGenerator<FileIssue, void, undefined> {
  const file = toPath(path);
  const check = checkerFor(schema, options);
  const { as = formatOf(file) ?? "json", onWarning = emitFirstWarning() } = options ?? {};
  if (!fileFormats.includes(as)) throw new TypeError(`as must be one of ${display(fileFormats)}; got ${display(as)}`);
  for await (const batch of readBatches(await openFile(file), as, settingsOf(options).maxIssues)) {
    for (const document of batch) {
      for (const { issue } of check(file, document) ?? []) {
        if (isWarning(issue)) onWarning(issue as FileWarning);
        else yield issue as FileIssue;
      }
    }
  }
}
