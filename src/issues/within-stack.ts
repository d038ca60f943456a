import { isStackOverflow } from "../values/depth.js";
import { SchemaError } from "./errors.js";

/** Runs `work`, and turns an overflow of the stack, which can come before the depth limit, into `SchemaError`. */
export function withinStack<T>(reason: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isStackOverflow(error) ? new SchemaError(reason) : error;
  }
}
