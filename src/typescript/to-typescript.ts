import type { Descriptor } from "../descriptor/descriptor.js";
import type { Node } from "../descriptor/node.js";
import { read } from "../descriptor/read.js";
import type { Registry } from "../descriptor/registry.js";
import { display } from "../issues/display.js";
import { withinStack } from "../issues/within-stack.js";
import { holdsOnlyDefinitions, nodesWithSecrets } from "../reference/questions.js";
import { isTable } from "../values/kinds.js";
import { Declarations } from "./declarations.js";
import { Printer } from "./printer.js";
import { Shapes } from "./shapes.js";
import { isTypeName, typeNameFrom } from "./text.js";

export interface ToTypeScriptOptions {
  /** The name of the main type. Default: the descriptor's `_name`, or else `Schema`. */
  name?: string | undefined;
  /** `"output"`, the default, declares what `Infer` gives; `"input"` what `InferInput` does. */
  io?: "input" | "output" | undefined;
  /** Where names are looked up. Default: the shared `registry`. */
  registry?: Registry | undefined;
}

/** A TypeScript module that exports a descriptor's type, and one for each of its definitions. */
export function toTypeScript(schema: Descriptor, options: ToTypeScriptOptions = {}): string {
  if (!isTable(options as unknown))
    throw new TypeError(`expected options such as {name: "Config"}, got ${display(options)}`);
  const { name, io = "output", registry } = options;
  if (name !== undefined && (typeof name !== "string" || !isTypeName(name))) {
    throw new TypeError(`${display(name)} can't name a TypeScript type; try "${typeNameFrom(String(name))}"`);
  }
  if (io !== "input" && io !== "output") throw new TypeError(`io must be "input" or "output"; got ${display(io)}`);
  const root = read(schema, registry);
  return withinStack("the descriptor is nested too deep to write as a type", () =>
    declare(root, name ?? typeNameFrom(root.name ?? "Schema"), new Shapes(io === "input", nodesWithSecrets([root]))),
  );
}

function declare(root: Node, name: string, shapes: Shapes): string {
  const mayLack = shapes.mayLack(root);
  // A root that is just a reference lends its name to the definition, so that a recursive type is declared once.
  const [first, second] = shapes.of(root);
  const main = first?.is === "named" && !second && !mayLack ? first.node : root;
  const declarations = new Declarations(shapes);
  const definitions = Array.from(root.defs ?? [], ([key, node]) => [node, typeNameFrom(key)] as const);
  // A root that only holds definitions is `unknown`, which must not take the name from one of them.
  if (!holdsOnlyDefinitions(root) || definitions.every(([, wanted]) => wanted !== name)) declarations.add(main, name);
  for (const [node, wanted] of definitions) declarations.add(node, wanted);
  declarations.complete();
  const printer = new Printer(shapes, declarations.names);
  const texts = Array.from(declarations.names.keys(), (node) =>
    node === main ? printer.declaration(node, [root, node], mayLack) : printer.declaration(node, [node], false),
  );
  return `${texts.join("\n\n")}\n`;
}
