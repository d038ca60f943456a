import { Kind } from "../../values/kinds.js";

/** A step's promise that it passes every number, or every string's length, from `low` to `high`. */
export class PassingRange {
  constructor(
    readonly low: number,
    readonly high: number,
  ) {}
}

/** A step's promise that it passes these few strings. */
export class PassingTexts {
  constructor(readonly texts: string[]) {}
}

const EVERY = /* @__PURE__ */ new PassingRange(-Number.MAX_VALUE, Number.MAX_VALUE);
const NO_TEXTS: string[] = [];

/** V8 compares small integers faster, and no string is longer. */
const toLength = (bound: number): number => Math.min(Math.max(bound, -1), 2 ** 30 - 1);

/** The scalars that are sure to pass a plan, so that loops can skip them with no call. It starts out empty. */
export class SureValues {
  private shortest = 1;
  private longest = 0;
  private texts = NO_TEXTS;
  private low = 0.5;
  private high = -0.5;
  private hasFractions = false;
  private hasBooleans = false;
  private hasNull = false;

  /** `shared` are the kinds that more than one of the steps applies to, and `unchecked` those that none does. */
  fill(steps: { kinds: Kind; source: unknown }[], shared: Kind, unchecked: Kind): void {
    let unsure = Kind.None;
    let lengths = EVERY;
    let numbers = EVERY;
    for (const { kinds, source } of steps) {
      if (!(source instanceof PassingRange)) unsure |= kinds;
      else if (kinds & Kind.String) lengths = source;
      else numbers = source;
      if (source instanceof PassingTexts && kinds & ~shared & Kind.String) this.texts = source.texts;
    }
    if (!(unsure & Kind.String)) {
      this.shortest = toLength(lengths.low);
      this.longest = toLength(lengths.high);
    }
    if (!(unsure & Kind.Integer)) {
      this.low = numbers.low;
      this.high = numbers.high;
    }
    this.hasFractions = !(unsure & Kind.Fraction);
    this.hasBooleans = !(unsure & Kind.Boolean);
    this.hasNull = (unchecked & Kind.Null) !== 0;
  }

  private isChoice(text: string): boolean {
    for (let index = 0; index < this.texts.length; index++) if (this.texts[index] === text) return true;
    return false;
  }

  has(value: unknown): boolean {
    // Each branch returns a constant, which V8 turns into a jump in the caller's loop.
    if (typeof value === "string") {
      if ((value.length >= this.shortest && value.length <= this.longest) || this.isChoice(value)) return true;
    } else if (typeof value === "number") {
      if (value >= this.low && value <= this.high && (this.hasFractions === true || Number.isInteger(value)))
        return true;
    } else if (value === true || value === false) {
      if (this.hasBooleans === true) return true;
    } else if (value === null && this.hasNull === true) return true;
    return false;
  }
}
