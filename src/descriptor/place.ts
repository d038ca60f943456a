import { display } from "../issues/display.js";
import { SchemaError } from "../issues/errors.js";
import type { Path } from "../issues/issue.js";

/** A place inside a descriptor. It links to its parent, so that a path is built for errors alone. */
export class Place {
  /** A root has no parent, and its key is its id in the registry, if it has one. */
  constructor(
    private readonly parent?: Place,
    private readonly key?: string | number,
  ) {}

  at(key: string | number): Place {
    return new Place(this, key);
  }

  path(): Path {
    const path: Path = [];
    for (let place: Place = this; place.parent; place = place.parent) path.push(place.key as string | number);
    return path.reverse();
  }

  /** The id of the registry's definition that this place is in, if it is in one. */
  registryId(): string | undefined {
    let root: Place = this;
    while (root.parent) root = root.parent;
    return root.key as string | undefined;
  }

  error(reason: string): SchemaError {
    const id = this.registryId();
    return new SchemaError(id === undefined ? reason : `in the registry's ${display(id)}: ${reason}`, this.path());
  }
}
