import { defaultOf, hasNumericKeys, numericKey } from "../../descriptor/admits.js";
import type { Field, Node } from "../../descriptor/node.js";
import { knownKeys, type Policy } from "../../descriptor/parts.js";
import { copyTable } from "../../values/copy.js";
import { getEntry, setEntry } from "../../values/entries.js";
import { Kind, kindOf, type Table } from "../../values/kinds.js";
import { type Plan, type Plans, passes, visit, walkOf } from "../planning/plan.js";
import { SureValues } from "../planning/sure-values.js";
import { changed, fail, isOver, Result, type Run } from "../run.js";

/** The output of an entry that is to be left out. */
export const STRIPPED = Symbol("stripped");

/** Puts an entry's output in the table's, which is a copy from the first change on. */
export function write(table: Table, output: Table, key: string, value: unknown): Table {
  const copy = output === table ? copyTable(table) : output;
  if (value === STRIPPED) delete copy[key];
  else setEntry(copy, key, value);
  return copy;
}

/** What a loop needs to know about one declared field. One more slot, `rest`, stands for all undeclared keys. */
class Slot<P extends Plan | undefined = Plan | undefined> {
  /** The field that followed this one last time: documents of one sort mostly keep one order. */
  next: Slot = this;
  /** The second guess: the field that followed before that, as optional fields come and go. */
  other: Slot = this;
  /**
   * A loop adds this up for the fields that it meets, and a sum short of `fullTally` means that one is missing.
   * It is 0 for an optional field with no default, whose absence changes nothing.
   */
  tallyValue = 0;

  constructor(
    readonly name: string,
    readonly plan: P,
    /** The values that pass with no walk. None, if `_keys` or `_byKey` has a say in the entry too. */
    readonly sure: SureValues,
    readonly origin: string | undefined,
  ) {}
}

const NO_VALUES = /* @__PURE__ */ new SureValues();

/** A descriptor for keys. One that admits numbers and no strings sees `"12"` as 12. */
class KeyTest {
  readonly plan: Plan;
  private readonly isNumeric: boolean;

  constructor(node: Node, plans: Plans) {
    this.plan = plans.withoutText().forChild(node);
    this.isNumeric = hasNumericKeys(node);
  }

  subject(key: string): string | number {
    return this.isNumeric ? numericKey(key) : key;
  }

  matches(key: string, run: Run, depth: number): boolean {
    return passes(this.plan, this.subject(key), run, depth + 1);
  }
}

/** The plans for a table's entries, and the rules that one entry must meet. */
export class TableLayout {
  /** The fields that are required or have a default, so that their absence needs a step. */
  readonly expected: Slot<Plan>[] = [];
  /** For the undeclared keys, with the plan of `_values`. It also remembers which field comes first. */
  readonly rest: Slot;
  fullTally = 0;
  /** Whether each entry has one plan to pass, and nothing else. */
  readonly isSimple: boolean;
  /** Whether undeclared keys pass unseen. */
  readonly isOpen: boolean;
  /** Whether the short loop in `records.ts` can walk it. */
  readonly isRecord: boolean;
  /** Whether each expected field has a bit of its own, so that the tally also says which ones are missing. */
  private readonly hasBits: boolean;
  /** An optional field gets its slot when data first has it. */
  private readonly slots = new Map<string, Slot>();
  private readonly keys: KeyTest | undefined;
  private readonly byKey: [KeyTest, Plan][];
  /** The keys that the table or its parts declare. Found at the first key that the table itself doesn't. */
  private known: { names: Set<string>; tests: KeyTest[] } | undefined;

  /** `fields` are the node's, and those of any parts folded into it. */
  constructor(
    readonly node: Node,
    readonly fields: Map<string, Field>,
    private readonly policy: Policy,
    private readonly plans: Plans,
  ) {
    this.keys = node.keys && new KeyTest(node.keys, plans);
    this.byKey = node.byKey?.map(([key, value]) => [new KeyTest(key, plans), plans.forChild(value)]) ?? [];
    this.isSimple = !node.keys && !node.byKey && !node.mixins;
    this.isOpen = !node.keys && !node.byKey && !node.values && policy === "keep";
    this.isRecord = this.isSimple && !node.values;
    this.rest = this.newSlot("", node.values && plans.forChild(node.values));
    // `rest` has the name "" and starts as its own guess, so a field called "" would be taken for it.
    if (fields.has("")) this.rest.next = this.rest.other = this.slotOf("");
    fields.forEach(({ node: field }, name) => {
      if (!field.optional || defaultOf(field)) this.expected.push(this.slotOf(name) as Slot<Plan>);
    });
    this.hasBits = this.expected.length <= 30;
    for (const slot of this.expected) {
      slot.tallyValue = this.hasBits ? this.fullTally + 1 : 1;
      this.fullTally += slot.tallyValue;
    }
  }

  private newSlot(name: string, plan: Plan | undefined, origin?: string): Slot {
    return new Slot(name, plan, !plan || this.node.keys || this.node.byKey ? NO_VALUES : plan.sure, origin);
  }

  slotOf(key: string): Slot {
    return this.slots.get(key) ?? this.addSlot(key);
  }

  private addSlot(key: string): Slot {
    const field = this.fields.get(key);
    if (field === undefined) return this.rest;
    const slot = this.newSlot(key, this.plans.forChild(field.node), field.origin);
    this.slots.set(key, slot);
    return slot;
  }

  /** The slot for a key that is not the one expected after `previous`. */
  follow(previous: Slot, key: string): Slot {
    if (previous.other.name === key) return previous.other;
    const slot = this.fields.size === 0 ? this.rest : this.slotOf(key);
    if (slot !== this.rest) {
      previous.other = previous.next;
      previous.next = slot;
    }
    return slot;
  }

  /** Walks one field, present or missing, of a table at `depth`. */
  private visitField(slot: Slot<Plan>, value: unknown, kind: Kind, run: Run, depth: number): Result {
    run.path[depth] = slot.name;
    if (slot.origin === undefined) return walkOf(slot.plan, kind)(value, kind, run, depth + 1);
    const mark = run.faults.length;
    const result = walkOf(slot.plan, kind)(value, kind, run, depth + 1);
    for (let index = mark; index < run.faults.length; index++) {
      const fault = run.faults[index];
      run.faults[index] = { ...fault, extra: { origin: slot.origin, ...fault.extra } };
    }
    return result;
  }

  /** Walks the expected fields that the table lacks. `soFar` is the table's output until then. */
  visitMissing(table: Table, soFar: Table, tally: number, run: Run, depth: number): Result {
    let result = Result.Pass;
    let output = soFar;
    for (let index = 0; index < this.expected.length; index++) {
      const slot = this.expected[index];
      if (this.hasBits ? tally & slot.tallyValue : getEntry(table, slot.name) !== undefined) continue;
      const { sureDefault } = slot.plan;
      const isSure = sureDefault !== undefined && run.transform;
      const outcome = isSure ? changed(run, sureDefault) : this.visitField(slot, undefined, Kind.Missing, run, depth);
      result |= outcome & ~Result.Ended;
      if (isOver(result, run)) break;
      if (outcome & Result.Changed) output = write(table, output, slot.name, run.output);
    }
    run.output = output;
    return result;
  }

  /** Applies every rule to one entry of a table at `depth`. */
  visitEntry(key: string, slot: Slot, input: unknown, run: Run, depth: number): Result {
    const field = slot === this.rest ? undefined : (slot as Slot<Plan>);
    if (input === undefined) return field ? this.visitField(field, input, Kind.Missing, run, depth) : Result.Pass;
    run.path[depth] = key;
    let result = this.keys ? this.checkKey(this.keys, key, run, depth) : Result.Pass;
    let value: unknown = input;
    let isCovered = field !== undefined;
    if (field && !isOver(result, run)) {
      result |= this.visitField(field, value, kindOf(value), run, depth);
      if (result & Result.Changed) value = run.output;
    }
    for (let index = 0; index < this.byKey.length && !isOver(result, run) && !(result & Result.Ended); index++) {
      if (!this.byKey[index][0].matches(key, run, depth)) continue;
      isCovered = true;
      const outcome = visit(this.byKey[index][1], value, run, depth + 1);
      if (outcome & Result.Changed) value = run.output;
      result |= outcome;
    }
    run.output = value;
    if (isCovered || isOver(result, run)) return result;
    return result | (slot.plan ? visit(slot.plan, value, run, depth + 1) : this.checkUnknown(key, run, depth));
  }

  private checkKey(keys: KeyTest, key: string, run: Run, depth: number): Result {
    const { faultsWanted } = run;
    run.faultsWanted = Math.min(faultsWanted, 1);
    const result = visit(keys.plan, keys.subject(key), run, depth + 1);
    run.faultsWanted = faultsWanted;
    if (!(result & Result.Failed)) return Result.Pass;
    if (faultsWanted === 0) return Result.Failed;
    return fail(run, depth + 1, this.node, "keys", key, undefined, undefined, { cause: run.faults.pop() });
  }

  private checkUnknown(key: string, run: Run, depth: number): Result {
    const action = this.policy === "default" ? (run.unknown ?? "reject") : this.policy;
    if (action === "keep") return Result.Pass;
    if (!this.known) {
      const { names, patterns } = knownKeys(this.node);
      this.known = { names, tests: patterns.map((pattern) => new KeyTest(pattern, this.plans)) };
    }
    const { names, tests } = this.known;
    if (names.has(key) || tests.some((test) => test.matches(key, run, depth))) return Result.Pass;
    if (action === "reject") return fail(run, depth + 1, this.node, "unknown", key, undefined, names);
    return run.transform ? changed(run, STRIPPED) : Result.Pass;
  }
}
