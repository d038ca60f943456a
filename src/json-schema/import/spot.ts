import { display, escapeControls } from "../../issues/display.js";
import { SchemaError } from "../../issues/errors.js";
import type { Path } from "../../issues/issue.js";

/** A fault in a document that the imported one refers to. `path` is the place in that document. */
export class OtherDocumentError extends SchemaError {
  constructor(
    /** The URI under which the document was given or looked up. */
    readonly document: string,
    /** The reason without the document's name. */
    readonly problem: string,
    path: Path,
  ) {
    super(`in ${escapeControls(document)}: ${problem}`, path);
  }
}

/** A place in a JSON Schema document. */
export class Spot {
  /** The top of a document has no parent, and its key is the document's name, unless it is the imported one. */
  constructor(
    readonly key?: string | number,
    readonly parent?: Spot,
  ) {}

  at(key: string | number): Spot {
    return new Spot(key, this);
  }

  /** The path from the top of the document, and the document's name unless it is the imported one. */
  locate(): { path: Path; document: string | undefined } {
    const path: Path = [];
    let spot: Spot = this;
    for (; spot.parent; spot = spot.parent) path.push(spot.key as string | number);
    return { path: path.reverse(), document: spot.key as string | undefined };
  }

  error(reason: string): SchemaError {
    const { path, document } = this.locate();
    return document === undefined ? new SchemaError(reason, path) : new OtherDocumentError(document, reason, path);
  }

  wrong(expected: string, got: unknown, hint = ""): SchemaError {
    return this.error(`expected ${expected}, got ${display(got)}${hint}`);
  }
}
