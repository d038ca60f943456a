import { admittedKinds, checkedKinds, testedTypes } from "../../descriptor/admits.js";
import { type FormatName, formats, isFormat } from "../../descriptor/formats.js";
import { type Callable, type Node, nodesIn } from "../../descriptor/node.js";
import { inOneUnit, isDecimal } from "../../values/decimals.js";
import { Kind, kindOf } from "../../values/kinds.js";
import { isValidDate } from "../../values/time.js";
import { type Step, step } from "../planning/plan.js";
import { changed, Result } from "../run.js";
import { codePoints } from "./strings.js";

/** The number that text spells. A long id must not quietly turn into its neighbour, nor a fraction into a whole number. */
function toNumber(text: string): number | undefined {
  const number = isDecimal(text) ? Number(text) : NaN;
  if (!Number.isInteger(number)) return Number.isFinite(number) ? number : undefined;
  if (number === 0) return /^[^e]*[1-9]/i.test(text) ? undefined : number;
  if (text.length < 16 && Number.isSafeInteger(number)) return number;
  if (text.length > 1000) return undefined;
  // 1e23 is no exact double, but it reads back as it was written. Digits that are all written out must all be kept.
  const spellings = /e/i.test(text) ? [BigInt(number), number] : [BigInt(number)];
  return spellings.map((one) => inOneUnit(text, one)).some(([a, b]) => a === b) ? number : undefined;
}

/** HTML's time and datetime-local inputs leave out seconds that are 0. */
const withSeconds = (text: string): string => text.replace(/(?<=(?:^|T)\d\d:\d\d)(?=$|[Z+-])/i, ":00");

function toDate(text: string): Date | undefined {
  const date = new Date(text);
  const isIso = formats.date(text) || formats.datetime(text) || formats["datetime-local"](text);
  return isValidDate(date) && (isIso || date.toJSON() === text) ? date : undefined;
}

/** The other values that text spells, the likeliest first. `types` are the formats in play, and `Date`. */
function readings(text: string, wanted: Kind, types: Set<unknown>): unknown[] {
  const found: unknown[] = [];
  if (wanted & Kind.Number) found.push(toNumber(text));
  if (wanted & Kind.BigInt && /^[+-]?\d+$/.test(text)) found.push(BigInt(text));
  if (wanted & Kind.Boolean && /^(?:true|1|yes|on)$/i.test(text)) found.push(true);
  if (wanted & Kind.Boolean && /^(?:false|0|no|off)$/i.test(text)) found.push(false);
  if (types.size > 0) {
    const whole = withSeconds(text);
    if (types.has("Date")) found.push(toDate(whole));
    for (const name of types) {
      const spelling = /time/.test(name as string) ? whole : text;
      if (isFormat(name as string) && formats[name as FormatName](spelling)) found.push(spelling);
    }
  }
  return found.filter((one) => one !== undefined);
}

function fitsText(
  { minLength = 0, maxLength = Infinity, pattern, startsWith = "", endsWith = "", includes = "" }: Node,
  text: string,
): boolean {
  const length = codePoints(text);
  const hasParts = text.startsWith(startsWith) && text.endsWith(endsWith) && text.includes(includes);
  return hasParts && length >= minLength && length <= maxLength && (pattern?.test(text) ?? true);
}

/** Whether a scalar stands a chance with a node's type, constants and rules for strings. It calls none of the user's functions. */
export function mayTake(node: Node, value: unknown): boolean {
  const kind = kindOf(value);
  const passes = ({ builtIn, fn }: Callable): unknown => !builtIn || fn(value as never);
  if (!(kind & node.kinds) && !node.typeTests?.some(({ kinds, test }) => kind & kinds && passes(test))) return false;
  if (kind & Kind.Object) return (kind & checkedKinds(node)) !== 0;
  if ((node.const && node.const.value !== value) || (node.enum && !node.enum.includes(value))) return false;
  if (typeof value === "string" && !(fitsText(node, value) && (!node.format || passes(node.format)))) return false;
  const takes = (part: Node): unknown =>
    part.coerce || part.prepare || part.catch ? kind & admittedKinds(part) : mayTake(part, value);
  return (
    nodesIn(node.ref ?? node.allOf?.[0]).every(takes) &&
    [node.anyOf, node.oneOf].every((one) => one?.some(takes) ?? true)
  );
}

/**
 * `_coerce`, or the part of the `text` option that reads scalars. Ahead of a `_prepare`, it leaves alone any value of a
 * kind that the node takes, since the function may yet make it valid.
 */
export function coerceStep(node: Node, isText: boolean, isBeforePrepare: boolean): Step {
  const wanted = checkedKinds(node);
  const types = testedTypes(node);
  // Text that has to be in a format isn't accepted as it is, so another type in the list may have it.
  const accepted = node.typeTests?.every(({ rule }) => rule === "format") ? node.kinds : wanted;
  const hasChoice = types.size > 0 || (wanted & Kind.String && wanted & (Kind.Numeric | Kind.Boolean));
  const scalars = node.coerce ? Kind.String | Kind.Number | Kind.Boolean : Kind.String;
  return step("prepare", hasChoice && !isBeforePrepare ? scalars : scalars & ~accepted, (value, kind, run) => {
    if (!run.transform || (kind & accepted && mayTake(node, value))) return Result.Pass;
    const others =
      typeof value === "string"
        ? readings(isText ? value.trim() : value, wanted, types)
        : wanted & Kind.String
          ? [String(value)]
          : [];
    // If no reading can pass, the likeliest still gives the better message.
    const output = others.find((other) => mayTake(node, other)) ?? (kind & accepted ? undefined : others[0]);
    return output === undefined || output === value ? Result.Pass : changed(run, output);
  });
}
