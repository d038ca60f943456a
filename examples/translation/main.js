import { formatIssues, validateTable } from "plainshape";
import { german } from "./german.js";

const order = {
  menge: ["integer", { gt: 0 }],
  farbe: { _enum: ["rot", "grün"] },
  termin: "date",
  kontakt: { _anyOf: [{ telefon: "string" }, { mail: "email" }] },
};

const { issues } = validateTable({ menge: 0, farbe: "grun", termin: "5.3.2024", kontakt: {} }, order, {
  messages: german,
});
console.log(formatIssues(issues));
