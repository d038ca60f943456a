export type {
  RegisteredDefaults,
  RegisteredRefinements,
  RegisteredTransforms,
  RegisteredTypes,
} from "../types/registered.js";
