export { drafts, type JsonSchemaDraft } from "../names.js";
