import type { Descriptor } from "../descriptor/descriptor.js";
import { planFor } from "../interpreter/start.js";
import { display } from "../issues/display.js";
import { resultOf } from "../validate/judge.js";
import { type Options, settingsOf } from "../validate/options.js";
import { emitFirstWarning, type FileIssue, type FileWarning, type Finding, findingsOf, truncate } from "./findings.js";
import { type Document, isWarning } from "./formats/document.js";
import { type FileFormat, fileFormats, formatOf } from "./formats/names.js";
import { openFile, readBatches } from "./formats/read-file.js";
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
  const plan = planFor(schema, options?.registry);
  const settings = settingsOf(options);
  return (file, document) => {
    const result = document.value === undefined ? undefined : resultOf(plan, document.value, settings);
    const failure = result?.ok ? undefined : result;
    if (!failure && document.flaws.length === 0) return undefined;
    return truncate(findingsOf(file, document, failure?.issues), settings.maxIssues, failure?.truncated === true);
  };
}

/** The issues in a JSON, JSONC, JSON Lines or YAML file, as it is read. Throws if the file can't be. */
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
