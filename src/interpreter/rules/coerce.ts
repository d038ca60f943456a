import { Kind } from "../../values/kinds.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d+$/;

/** `value` as one of the `wanted` kinds, or as it was if it has no exact spelling there. */
export function coerce(value: unknown, wanted: Kind): unknown {
  if (typeof value !== "string") return wanted & Kind.String ? String(value) : value;
  if (wanted & Kind.Number && DECIMAL.test(value)) {
    const number = Number(value);
    // A long id must not quietly turn into its neighbour, nor a tiny number into 0.
    const whole = Number.isInteger(number) ? /^([+-]?\d+)(?:\.0*)?$/.exec(value)?.[1] : undefined;
    const isRounded =
      whole === undefined ? number === 0 && /^[^e]*[1-9]/i.test(value) : BigInt(whole) !== BigInt(number);
    if (Number.isFinite(number) && !isRounded) return number;
  }
  if (wanted & Kind.BigInt && WHOLE.test(value)) return BigInt(value);
  if (wanted & Kind.Boolean) {
    if (/^(?:true|1|yes|on)$/i.test(value)) return true;
    if (/^(?:false|0|no|off)$/i.test(value)) return false;
  }
  return value;
}
