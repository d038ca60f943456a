// The values written in a descriptor, tried against that descriptor by the interpreter itself.

import { admittedKinds, ownKinds } from "../descriptor/admits.js";
import { Node, Trait } from "../descriptor/node.js";
import { setTraits } from "../descriptor/traits.js";
import { Planner } from "../interpreter/planning/planner.js";
import { display } from "../issues/display.js";
import { issueLine } from "../issues/format.js";
import { resultOf } from "../validate/judge.js";
import { settingsOf } from "../validate/options.js";
import { Kind, kindOf } from "../values/kinds.js";
import type { Subject } from "./subject.js";

/** Says why a value fails a node. The lint calls none of the user's functions, so under those it knows just the kinds. */
function judgeFor(node: Node, transform: boolean, kinds: Kind): (value: unknown) => string | undefined {
  const closing = { check: undefined, refine: undefined, transform: undefined, pipe: undefined, catch: undefined };
  const own = Object.assign(new Node(node.place), node, closing, { traits: Trait.None, message: undefined });
  if (!transform) Object.assign(own, { prepare: undefined, coerce: false, default: undefined });
  setTraits(own);
  if (own.traits & (transform ? Trait.Calls : Trait.Calls | Trait.Changes)) {
    return (value) => (kindOf(value) & kinds ? undefined : "it has the wrong type");
  }
  const plan = new Planner().forSameValue(own, !transform);
  return (value) => {
    const result = resultOf(plan, value, settingsOf({ transform }));
    return result.ok ? undefined : issueLine(result.issues[0]);
  };
}

/** Reports a default, a constant or a member of an enum that the node's own rules refuse. */
export function findBadConstants(subject: Subject): void {
  const { node, around } = subject;
  const shown = (value: unknown): string => (node.secret ? "" : ` ${display(value)}`);
  const why = (reason: string): string => (node.secret ? "" : ` (${reason})`);
  if (node.default && "value" in node.default) {
    const { value } = node.default;
    const reason = judgeFor(node, true, admittedKinds(node))(value);
    const advice = value === null ? `add ${subject.name("nullable")}` : "correct the default or the rule";
    if (reason)
      subject.report(
        "invalid_default",
        "default",
        `the default${shown(value)} fails its own rules${why(reason)}; ${advice}`,
      );
  }
  if (!node.const && !node.enum) return;
  if (node.enum?.length === 0)
    subject.report("impossible_rule", "enum", 'no value is listed; add one, or write "never"');
  const judge = judgeFor(node, false, ownKinds(node) | (node.nullable ? Kind.Null : Kind.None));
  for (const [index, value] of (node.const ? [node.const.value] : (node.enum ?? [])).entries()) {
    const reason = judge(value) ?? (kindOf(value) & around ? undefined : "the descriptor around it has another type");
    if (!reason) continue;
    const message = `the value${shown(value)} can never pass${why(reason)}; correct the value or the rule`;
    if (node.const) subject.report("impossible_rule", "const", message);
    else subject.report("impossible_rule", "enum", message, index);
  }
}
