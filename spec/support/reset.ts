// Spec files share their modules, which saves most of the suite's time. A file that has changed the shared registry, or
// the guards' messages, must not pass that on.
import { afterAll, vi } from "vitest";
import { namesOf } from "../../src/descriptor/registry.js";
import { validate } from "../../src/guards/index.js";

function sharedState() {
  const { definitions, predicates, transforms, refinements, factories } = namesOf();
  return [
    ...[definitions, predicates, transforms, refinements, factories].map((names) => names.size),
    Object.keys(validate.messages),
  ].join();
}

const before = sharedState();

afterAll(() => {
  vi.unstubAllGlobals();
  if (sharedState() !== before) vi.resetModules();
});
