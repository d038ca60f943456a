import type { Node } from "../../descriptor/node.js";
import { escapeControls } from "../../issues/display.js";
import { Kind } from "../../values/kinds.js";
import { call } from "../calls.js";
import { type Step, step, type Walk } from "../planning/plan.js";
import { PassingRange } from "../planning/sure-values.js";
import { fail, Result } from "../run.js";

/** The length of a text in code points. */
export function codePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return count;
}

/** `readsText`: whether it has any rule but the lengths. */
export function stringStep(node: Node, readsText: boolean): Step {
  const { minLength, maxLength, pattern, format, startsWith, endsWith, includes } = node;
  const shownPattern = pattern && escapeControls(`/${pattern.source}/${pattern.flags.replace("u", "")}`);
  const walk: Walk<string> = (text, _, run, depth) => {
    let result = Result.Pass;
    // A code point is one or two units, so the length alone settles most texts.
    if (minLength !== undefined && text.length < minLength * 2 && codePoints(text) < minLength) {
      result = fail(run, depth, node, "minLength", text, minLength, codePoints(text));
    }
    if (maxLength !== undefined && text.length > maxLength && codePoints(text) > maxLength) {
      result = fail(run, depth, node, "maxLength", text, maxLength, codePoints(text));
    }
    if (pattern !== undefined && !pattern.test(text)) result = fail(run, depth, node, "pattern", text, shownPattern);
    if (format !== undefined && !call(format, text, run, depth)) {
      result = fail(run, depth, node, "format", text, format.name, undefined, { template: format.template });
    }
    if (startsWith !== undefined && !text.startsWith(startsWith)) {
      result = fail(run, depth, node, "startsWith", text, startsWith);
    }
    if (endsWith !== undefined && !text.endsWith(endsWith)) result = fail(run, depth, node, "endsWith", text, endsWith);
    if (includes !== undefined && !text.includes(includes)) result = fail(run, depth, node, "includes", text, includes);
    return result;
  };
  const span = readsText ? undefined : new PassingRange(2 * (minLength ?? 0) - 1, maxLength ?? Infinity);
  return step("rule", Kind.String, walk, span);
}
