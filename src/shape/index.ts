// The type of `report` in an inline `_refine`, which a declaration file must be able to name.
export type { Report } from "../descriptor/descriptor.js";
export type {
  RegisteredDefaults,
  RegisteredRefinements,
  RegisteredTransforms,
  RegisteredTypes,
} from "../types/registered.js";
export { nullable, optional } from "./modifiers.js";
export { type ShapeOptions, shape } from "./shape.js";
