import { admittedKinds } from "../../descriptor/admits.js";
import { variantName } from "../../descriptor/label.js";
import type { Node } from "../../descriptor/node.js";
import { commonFields, findTag, type Tag } from "../../descriptor/variants.js";
import { display, listChoices } from "../../issues/display.js";
import type { Fault } from "../../issues/fault.js";
import { getEntry } from "../../values/entries.js";
import { Kind, type Table } from "../../values/kinds.js";
import { type Plan, type Plans, type Step, step, tryQuietly, type Walk, walkOf } from "../planning/plan.js";
import { fail, Result, type Run } from "../run.js";

/** The faults shown for each variant of a union, and of a union inside that one. Deeper ones show one fault in all. */
const VARIANT_FAULTS = [5, 1];

const kindIndex = (kind: Kind): number => 31 - Math.clz32(kind);

/** `_anyOf` or `_oneOf`. */
export class Union {
  readonly step: Step;
  /** Whether several members may have to be tried on one value. */
  readonly isAmbiguous: boolean;
  readonly plans: Plan[];
  /** The members that admit each kind. */
  private readonly byKind: Plan[][] = [];
  private readonly tag: Tag | undefined;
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
    const admitted = members.map(admittedKinds);
    let settled = Kind.None;
    this.isAmbiguous = false;
    for (let kind = 1; kind < Kind.All; kind <<= 1) {
      const candidates = this.plans.filter((_, index) => admitted[index] & kind);
      this.byKind.push(candidates);
      if (candidates.length === 1 || (candidates.length > 1 && !isExclusive))
        settled |= candidates[0].uncheckedKinds & kind;
      if (candidates.length > 1 && (kind !== Kind.Table || !this.tag || this.tag.isOptional)) this.isAmbiguous = true;
    }
    const walk: Walk = (value, kind, run, depth) => {
      const candidates = this.byKind[kindIndex(kind)];
      if (kind === Kind.Table && this.tag !== undefined) {
        const index = this.tag.members.get((value as Table)[this.tag.field]);
        if (index !== undefined && !this.tag.isOptional)
          return walkOf(this.plans[index], kind)(value, kind, run, depth);
        return this.walkByOwnTag(this.tag, value as Table, run, depth);
      }
      if (candidates.length === 1) return walkOf(candidates[0], kind)(value, kind, run, depth);
      return this.tryEach(candidates, value, kind, run, depth);
    };
    this.step = step("logic", Kind.All & ~settled, walk, this);
  }

  private walkByOwnTag(tag: Tag, table: Table, run: Run, depth: number): Result {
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
      const names = [from - 1, index].map((at) => this.nameOf(candidates[at])).join(" and ");
      return fail(run, depth, this.node, "oneOf", value, undefined, names);
    }
    run.output = output;
    return result;
  }

  private nameOf(plan: Plan): string {
    this.names ??= this.members.map(variantName);
    return this.names[this.plans.indexOf(plan)];
  }

  private explain(candidates: Plan[], value: unknown, kind: Kind, run: Run, depth: number): Result {
    const { faultsWanted, unionDepth } = run;
    const ended = candidates.length === 0 ? Result.Ended : Result.Pass;
    if (ended && this.tag && this.byKind.flat().length === this.members.length) {
      return ended | fail(run, depth, this.node, "type", value, "table");
    }
    const isDeep = unionDepth >= VARIANT_FAULTS.length;
    const variants: { name: string; faults: Fault[] }[] = [];
    if (!isDeep) run.unionDepth++;
    run.tentative++;
    for (const plan of isDeep ? candidates : this.plans) {
      const mark = run.faults.length;
      run.faultsWanted = VARIANT_FAULTS[unionDepth] ?? 1;
      walkOf(plan, kind)(value, kind, run, depth);
      variants.push({ name: this.nameOf(plan), faults: run.faults.splice(mark) });
    }
    run.tentative--;
    run.unionDepth = unionDepth;
    run.faultsWanted = faultsWanted;
    return ended | (isDeep && !ended ? keepDeepest(variants, run) : this.report(variants, value, run, depth));
  }

  private report(variants: { name: string; faults: Fault[] }[], value: unknown, run: Run, depth: number): Result {
    this.common ??= commonFields(this.members);
    const expected = listChoices([...new Set(this.plans.map((plan) => this.nameOf(plan)))]);
    return fail(run, depth, this.node, "anyOf", value, expected, undefined, { variants, common: this.common });
  }
}

/** The member that got furthest into the value is most likely the one that was meant. */
function keepDeepest(variants: { faults: Fault[] }[], run: Run): Result {
  const faults = variants.flatMap((variant) => variant.faults);
  run.faults.push(faults.reduce((best, fault) => (fault.path.length > best.path.length ? fault : best)));
  run.faultsWanted--;
  return Result.Failed;
}
