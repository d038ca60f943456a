import { perDescriptor } from "../descriptor/cache.js";
import type { Descriptor } from "../descriptor/descriptor.js";
import type { UnknownPolicy } from "../descriptor/keywords.js";
import { read } from "../descriptor/read.js";
import { Memo } from "../interpreter/memo.js";
import { AsyncPlanner, Round, SUSPEND } from "../interpreter/planning/async-planner.js";
import { withoutBlanks } from "../interpreter/rules/text.js";
import { start } from "../interpreter/start.js";
import type { Output, Typing, Unless } from "../types/calls.js";
import { configure, report, type ValidationResult, valueOrThrow } from "./judge.js";
import { type Options, settingsOf } from "./options.js";

const plansFor = /* @__PURE__ */ perDescriptor((descriptor, names) =>
  [false, true].map((isText) => new AsyncPlanner(isText).forChild(read(descriptor, names))),
);

/** The promises that the user's functions have returned in one validation. */
class Promises {
  /** For each that has settled, a function that gives its value or throws its reason. */
  private readonly outcomes = new Map<PromiseLike<unknown>, (() => unknown) | undefined>();
  private pending = 0;
  private onSettled: (() => void) | undefined;

  /** A promise's value. Suspends the walk if there is none yet. */
  readonly read = (promise: PromiseLike<unknown>): unknown => {
    const outcome = this.outcomes.get(promise);
    if (outcome) return outcome();
    if (!this.outcomes.has(promise)) void this.watch(promise);
    throw SUSPEND;
  };

  private async watch(promise: PromiseLike<unknown>): Promise<void> {
    this.outcomes.set(promise, undefined);
    this.pending++;
    const [settled] = await Promise.allSettled([promise]);
    this.outcomes.set(promise, () => {
      if (settled.status === "rejected") throw settled.reason;
      return settled.value;
    });
    this.pending--;
    this.onSettled?.();
  }

  /** Waits until all have settled, or for `patience` milliseconds after one has, so that a slow one holds up no other. */
  progress(patience: number): Promise<void> {
    return new Promise((resolve) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      this.onSettled = () => {
        if (this.pending > 0) timer ??= setTimeout(resolve, patience);
        else {
          clearTimeout(timer);
          resolve();
        }
      };
    });
  }
}

/** As `validateTable`, but it awaits the schema's functions. Those that don't depend on each other run side by side. */
export function validateAsync<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(
  data: unknown,
  schema: S,
  options?: Options & Typing<Transform, Unknown>,
): Promise<ValidationResult<Output<T, S, Transform, Unknown>>>;
export async function validateAsync(
  data: unknown,
  schema: Descriptor,
  options?: Options,
): Promise<ValidationResult<unknown>> {
  const settings = settingsOf(options);
  const plan = plansFor(schema, options?.registry)[Number(settings.text)];
  const input = settings.text ? withoutBlanks(data) : data;
  const memo = new Memo(0);
  const promises = new Promises();
  for (;;) {
    const round = configure(new Round(), settings);
    Object.assign(round, { memo, awaited: promises.read, faultsWanted: settings.maxIssues + 1 });
    const began = Date.now();
    const result = start(plan, input, round);
    if (!round.suspended) return report(plan, result, input, round, settings);
    // Waiting in proportion keeps the rounds from taking most of the time on large data.
    await promises.progress(4 * (Date.now() - began));
  }
}

/** As `parse`, but it awaits the schema's functions. */
export function parseAsync<
  T = never,
  const S extends Descriptor = Descriptor,
  Transform extends boolean = Unless<T, true, boolean>,
  Unknown extends UnknownPolicy = Unless<T, "reject", UnknownPolicy>,
>(data: unknown, schema: S, options?: Options & Typing<Transform, Unknown>): Promise<Output<T, S, Transform, Unknown>>;
export async function parseAsync(data: unknown, schema: Descriptor, options?: Options): Promise<unknown> {
  return valueOrThrow(await validateAsync(data, schema, options), options);
}
