import { admittedKinds } from "../../descriptor/admits.js";
import { variantName } from "../../descriptor/label.js";
import { type Node, Trait } from "../../descriptor/node.js";
import { commonFields, findTag, type Tag } from "../../descriptor/variants.js";
import { display, listChoices } from "../../issues/display.js";
import { type Fault, faultAt, inPlaceOf, type Variant } from "../../issues/fault.js";
import type { Path } from "../../issues/issue.js";
import { getEntry } from "../../values/entries.js";
import { Kind, type Table } from "../../values/kinds.js";
import { type Plan, type Plans, type Step, step, tryQuietly, type Walk, walkOf } from "../planning/plan.js";
import { fail, Result, type Run } from "../run.js";
import { type Wanted, wrongKind } from "./choices.js";
import { type Attempt, findClosest, MAX_CLOSEST } from "./closest.js";

/** The faults shown for each variant of a union, and of a union inside that one. Deeper ones show one fault in all. */
const VARIANT_FAULTS = [5, 1];

/** The faults that one validation may note beyond those, which bounds the work on hostile data. */
const SPARE_FAULTS = 10_000;

const kindIndex = (kind: Kind): number => 31 - Math.clz32(kind);

/** `_anyOf` or `_oneOf`. */
export class Union {
  readonly step: Step;
  /** Whether several members may have to be tried on one value. */
  readonly isAmbiguous: boolean;
  readonly plans: Plan[];
  /** The members that admit each kind. */
  private readonly byKind: Plan[][] = [];
  private readonly admitted: Kind[];
  private readonly tag: Tag | undefined;
  /** By kind, what the members that don't take it want instead. */
  private readonly others: Wanted[][] = [];
  private expected: string | undefined;
  private names: string[] | undefined;
  private common: Record<string, string> | undefined;

  constructor(
    private readonly node: Node,
    readonly members: Node[],
    private readonly isExclusive: boolean,
    areParts: boolean,
    plans: Plans,
  ) {
    this.plans = members.map((member) => plans.forSameValue(member, areParts));
    const tag = findTag(members);
    // In text, "1" is not the tag 1 until a member has coerced it.
    this.tag =
      plans.isText && [...(tag?.members.keys() ?? [])].some((one) => typeof one !== "string") ? undefined : tag;
    this.admitted = members.map(admittedKinds);
    let passUnchecked = Kind.None;
    this.isAmbiguous = false;
    for (let kind = 1; kind < Kind.All; kind <<= 1) {
      const candidates = this.plans.filter((_, index) => this.admitted[index] & kind);
      this.byKind.push(candidates);
      if (candidates.length === 1 || (candidates.length > 1 && !isExclusive))
        passUnchecked |= candidates[0].uncheckedKinds & kind;
      if (candidates.length > 1 && (kind !== Kind.Table || !this.tag || this.tag.isOptional)) this.isAmbiguous = true;
    }
    const walk: Walk = (value, kind, run, depth) => {
      const candidates = this.byKind[kindIndex(kind)];
      if (kind === Kind.Table && this.tag !== undefined) {
        const index = this.tag.members.get((value as Table)[this.tag.field]);
        if (index !== undefined && !this.tag.isOptional)
          return walkOf(this.plans[index], kind)(value, kind, run, depth);
        return this.walkByDoubtfulTag(this.tag, value as Table, run, depth);
      }
      if (candidates.length !== 1) return this.tryEach(candidates, value, kind, run, depth);
      const mark = run.faults.length;
      const result = walkOf(candidates[0], kind)(value, kind, run, depth);
      if (result & Result.Failed && !(kind & Kind.Object) && run.faults.length > mark)
        this.offerOthers(kind, mark, run);
      return result;
    };
    this.step = step("logic", Kind.All & ~passUnchecked, walk, this);
  }

  /** What the members that don't take this kind would say. Beside a member that does, null is not worth a mention. */
  private othersFor(kind: Kind, path: Path, value: unknown): Fault[] {
    const index = kindIndex(kind);
    const wanted = this.byKind[index].length > 0 ? Kind.Present & ~Kind.Null : Kind.All;
    this.others[index] ??= this.members
      .filter((_, at) => !(this.admitted[at] & kind) && this.admitted[at] & wanted)
      .flatMap(wrongKind);
    return this.others[index].map(({ rule, expected }) => faultAt(path, rule, value, expected));
  }

  /** Adds the other members' types to the first fault, so that a string which fails a pattern also hears "or number". */
  private offerOthers(kind: Kind, mark: number, run: Run): void {
    const fault = run.faults[mark];
    if (!/^(?:pattern|format|enum|const)$/.test(fault.rule)) return;
    const others = this.othersFor(kind, fault.path, fault.value);
    const choices = [...(fault.extra?.choices ?? [fault]), ...others];
    if (others.length > 0) run.faults[mark] = { ...fault, extra: { ...fault.extra, choices } };
  }

  /** For a tag that is optional, missing or unknown. It reads the tag again, as an own entry. */
  private walkByDoubtfulTag(tag: Tag, table: Table, run: Run, depth: number): Result {
    const value = getEntry(table, tag.field);
    const index = tag.members.get(value);
    if (index !== undefined) return walkOf(this.plans[index], Kind.Table)(table, Kind.Table, run, depth);
    if (value === undefined && tag.isOptional) {
      return this.tryEach(this.byKind[kindIndex(Kind.Table)], table, Kind.Table, run, depth);
    }
    if (run.faultsWanted === 0) return Result.Failed;
    const choices = [...tag.members.keys()];
    run.path[depth] = tag.field;
    if (value !== undefined) return fail(run, depth + 1, this.node, "enum", value, choices);
    return fail(run, depth + 1, this.node, "required", value, listChoices(choices.map(display)));
  }

  private tryEach(candidates: Plan[], value: unknown, kind: Kind, run: Run, depth: number): Result {
    const faultsWanted = run.faultsWanted;
    run.faultsWanted = 0;
    run.tentative++;
    let result = Result.Failed;
    let index = 0;
    while (index < candidates.length && result & Result.Failed) {
      result = walkOf(candidates[index++], kind)(value, kind, run, depth);
    }
    run.tentative--;
    run.faultsWanted = faultsWanted;
    if (result & Result.Failed)
      return faultsWanted === 0 ? Result.Failed : this.explain(candidates, value, kind, run, depth);
    return this.isExclusive ? this.refuseOthers(candidates, index, result, value, kind, run, depth) : result;
  }

  private refuseOthers(
    candidates: Plan[],
    from: number,
    result: Result,
    value: unknown,
    kind: Kind,
    run: Run,
    depth: number,
  ): Result {
    const output = run.output;
    for (let index = from; index < candidates.length; index++) {
      if (tryQuietly(candidates[index], value, kind, run, depth) & Result.Failed) continue;
      const both = [candidates[from - 1], candidates[index]];
      let names = both.map((plan) => this.nameOf(plan));
      if (names[0] === names[1] || names.some((name) => /^any\b/.test(name))) {
        names = both.map((plan, at) => `#${(at ? this.plans.lastIndexOf(plan) : this.plans.indexOf(plan)) + 1}`);
      }
      return fail(run, depth, this.node, "oneOf", value, undefined, names);
    }
    run.output = output;
    return result;
  }

  private nameOf(plan: Plan): string {
    this.names ??= this.members.map(variantName);
    return this.names[this.plans.indexOf(plan)];
  }

  private takesJustTables(): boolean {
    return !!this.tag && this.byKind.flat().length === this.members.length;
  }

  private explain(candidates: Plan[], value: unknown, kind: Kind, run: Run, depth: number): Result {
    const { faultsWanted, unionDepth } = run;
    const ended = candidates.length === 0 ? Result.Ended : Result.Pass;
    if (ended && this.takesJustTables()) return ended | fail(run, depth, this.node, "type", value, "table");
    const isDeep = unionDepth >= VARIANT_FAULTS.length;
    const shown = VARIANT_FAULTS[unionDepth] ?? 1;
    const variants: Variant[] = [];
    const attempts: Attempt[] = [];
    if (unionDepth === 0 && run.faults.length === 0) run.spareFaults = SPARE_FAULTS;
    if (!isDeep) run.unionDepth++;
    run.tentative++;
    for (const plan of isDeep ? candidates : this.plans) {
      const mark = run.faults.length;
      const isCandidate = candidates.includes(plan);
      // To look further into the value would run more of the user's functions.
      const spare = isCandidate && !(plan.node.traits & Trait.Calls) ? Math.min(run.spareFaults, MAX_CLOSEST) : 0;
      run.spareFaults -= spare;
      run.faultsWanted = shown + spare;
      walkOf(plan, kind)(value, kind, run, depth);
      run.spareFaults += Math.min(spare, run.faultsWanted);
      const faults = run.faults.splice(mark);
      variants.push({ name: this.nameOf(plan), faults: faults.slice(0, shown).map(orDeepest) });
      if (isCandidate && faults.length > 0) attempts.push({ member: plan.node, faults });
    }
    run.tentative--;
    run.unionDepth = unionDepth;
    run.faultsWanted = faultsWanted;
    return ended | this.report(variants, attempts, value, kind, run, depth);
  }

  private report(
    variants: Variant[],
    attempts: Attempt[],
    value: unknown,
    kind: Kind,
    run: Run,
    depth: number,
  ): Result {
    this.common ??= commonFields(this.members);
    this.expected ??= listChoices([...new Set(this.plans.map((plan) => this.nameOf(plan)))]);
    const others = this.othersFor(kind, run.path.slice(0, depth), value);
    const deepest = run.unionDepth >= VARIANT_FAULTS.length ? deepestOf(variants) : undefined;
    const { closest, choices } = findClosest(attempts, others, value, kind, depth);
    const extra = { variants, common: this.common, deepest, closest, choices };
    return fail(run, depth, this.node, "anyOf", value, this.expected, undefined, extra);
  }
}

/** The first of the faults that lie furthest into the value. */
function deepestOf(variants: Variant[]): Fault | undefined {
  const faults = variants.flatMap((variant) => variant.faults);
  return faults.reduce((best, fault) => (fault.path.length > best.path.length ? fault : best), faults[0]);
}

const orDeepest = (fault: Fault): Fault => (fault.extra?.deepest ? inPlaceOf(fault, fault.extra.deepest) : fault);
