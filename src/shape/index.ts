export type {
  RegisteredDefaults,
  RegisteredRefinements,
  RegisteredTransforms,
  RegisteredTypes,
} from "../types/registered.js";
export { nullable, optional } from "./modifiers.js";
export { type ShapeOptions, shape } from "./shape.js";
