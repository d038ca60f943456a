import type { Fault } from "../issues/fault.js";
import type { Path } from "../issues/issue.js";

/** How one walk of one table or array ended. */
export interface Outcome {
  /** A `Result`. */
  result: number;
  output: unknown;
  /** The faults that it noted, by `run.unionDepth`, since that decides how many a report holds. */
  reports: { place: Path; faults: Fault[] }[] | undefined;
}

/** One call of a user's function, and what came of it. */
export interface Call {
  fn: unknown;
  /** How it was called. A result is recalled for the same function, manner and value. */
  invoke: unknown;
  value: unknown;
  result: unknown;
}

/** The calls made at one place in the data, and under it. */
interface Calls {
  here: Call[];
  below: Map<string | number, Calls> | undefined;
}

const noCalls = (): Calls => ({ here: [], below: undefined });

function ensure<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

/** What has been worked out already for the value at `depth` and all inside it, so that nothing is done twice. */
export class Memo {
  private readonly outcomes = new Map<unknown, Map<unknown, Outcome>>();
  private calls: Calls | undefined;

  constructor(private readonly depth: number) {}

  /** The outcomes of one walk, by the value that it was given. */
  outcomesOf(walk: unknown): Map<unknown, Outcome> {
    return ensure(this.outcomes, walk, () => new Map());
  }

  /** Needed once a value has been edited in place, as its outcomes may then be wrong. */
  forgetOutcomes(): void {
    this.outcomes.clear();
  }

  /** The calls made so far at the first `depth` keys of `path`. */
  callsAt(path: Path, depth: number): Call[] {
    this.calls ??= noCalls();
    let calls = this.calls;
    for (let level = this.depth; level < depth; level++) {
      calls.below ??= new Map();
      calls = ensure(calls.below, path[level], noCalls);
    }
    return calls.here;
  }
}
