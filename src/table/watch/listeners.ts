import type { Cell } from "../data/cell.js";
import type { Journal } from "../data/journal.js";
import { reportError } from "../report-error.js";
import { ChangeFinder, type TableChange } from "./changes.js";

/** Called after each accepted edit that changed something. */
export type Listener = (changes: TableChange[]) => void;

/** Its own object, so that one function can be subscribed twice. It has no listener once it has ended. */
interface Subscription {
  listener: Listener | undefined;
}

interface Call {
  subscription: Subscription;
  changes: TableChange[];
  /** How many edits by listeners led to this one. */
  round: number;
}

const MAX_ROUNDS = 1000;

/** The subscriptions to one enforcing table and to the tables inside it. */
export class Listeners {
  count = 0;
  private readonly byCell = new WeakMap<Cell, Set<Subscription>>();
  /** Calls wait their turn, so that all listeners hear of edits in order, even of those that a listener makes. */
  private queue: Call[] = [];
  private current: Call | undefined;

  add(cell: Cell, listener: Listener): () => void {
    const subscription: Subscription = { listener };
    const subscriptions = this.byCell.get(cell) ?? new Set();
    this.byCell.set(cell, subscriptions.add(subscription));
    this.count++;
    return () => {
      if (subscriptions.delete(subscription)) this.count--;
      subscription.listener = undefined;
    };
  }

  /** Queues the calls for an edit that has passed its check. If this throws, nothing is queued. */
  enqueue({ actions, touched }: Journal): void {
    const round = this.current ? this.current.round + 1 : 0;
    if (round > MAX_ROUNDS)
      throw new RangeError(`listeners edited the table ${MAX_ROUNDS} times in answer to one edit`);
    const finder = new ChangeFinder(actions);
    const calls = touched.flatMap((cell) => {
      const subscriptions = this.byCell.get(cell);
      const changes = subscriptions?.size ? finder.changesIn(cell) : [];
      return changes.length
        ? Array.from(subscriptions ?? [], (subscription) => ({ subscription, changes, round }))
        : [];
    });
    for (const call of calls) this.queue.push(call);
  }

  /** Makes the queued calls, unless one is being made: then the loop that is making it does. */
  deliver(): void {
    if (this.current || this.queue.length === 0) return;
    try {
      for (const call of this.queue) {
        const { listener } = call.subscription;
        this.current = call;
        try {
          // A list of its own, which it may reverse or edit for an undo.
          listener?.(call.changes.map((change) => ({ ...change, path: [...change.path] })));
        } catch (error) {
          // Thrown to the writer, the error would look like a refusal, though the edit stands.
          reportError("A listener of a plainshape table threw:", error);
        }
      }
    } finally {
      this.current = undefined;
      this.queue = [];
    }
  }
}
