// Every message in German. A template will do where the facts need no grammar; a function does the rest.

const TYPES = {
  string: "Text",
  number: "Zahl",
  integer: "ganze Zahl",
  bigint: "große ganze Zahl",
  boolean: "Wahrheitswert",
  table: "Objekt",
  array: "Liste",
  function: "Funktion",
  Date: "Datum",
  email: "E-Mail-Adresse",
  url: "Webadresse",
  date: "Datum",
  time: "Uhrzeit",
  datetime: "Zeitpunkt",
  never: "nichts",
  "any value": "irgendein Wert",
};

const typeName = (name) => TYPES[name] ?? name;
const anyOf = (words) => new Intl.ListFormat("de", { type: "disjunction" }).format(new Set(words));
const quote = (value) => (value === undefined ? "ein anderer Wert" : JSON.stringify(value));
const count = (limit, one, many) => (facts) => `${limit} ${facts.expected} ${facts.expected === 1 ? one : many}`;
const byFunction = () => "ein Wert, der die Prüfung besteht";

/** What each rule wants, as it follows "Erwartet:". A union may offer several of these as its choices. */
const wants = {
  type: ({ names }) => anyOf(names.map(typeName)),
  const: ({ expected }) => quote(expected),
  enum: ({ expected = [undefined] }) => anyOf(expected.map(quote)),
  ge: ({ expected }) => `mindestens ${expected}`,
  gt: ({ expected }) => `mehr als ${expected}`,
  le: ({ expected }) => `höchstens ${expected}`,
  lt: ({ expected }) => `weniger als ${expected}`,
  multipleOf: ({ expected }) => `ein Vielfaches von ${expected}`,
  minLength: count("mindestens", "Zeichen", "Zeichen"),
  maxLength: count("höchstens", "Zeichen", "Zeichen"),
  minItems: count("mindestens", "Eintrag", "Einträge"),
  maxItems: count("höchstens", "Eintrag", "Einträge"),
  tuple: count("höchstens", "Eintrag", "Einträge"),
  minKeys: count("mindestens", "Feld", "Felder"),
  maxKeys: count("höchstens", "Feld", "Felder"),
  minContains: count("mindestens", "passender Eintrag", "passende Einträge"),
  maxContains: count("höchstens", "passender Eintrag", "passende Einträge"),
  pattern: ({ expected }) => `Text nach dem Muster ${expected}`,
  format: ({ names, form }) =>
    anyOf(names.map(typeName)) + (form ? ` (${form.replace("YYYY", "JJJJ").replace("DD", "TT")})` : ""),
  startsWith: ({ expected }) => `Text, der mit ${quote(expected)} beginnt`,
  endsWith: ({ expected }) => `Text, der auf ${quote(expected)} endet`,
  includes: ({ expected }) => `Text, der ${quote(expected)} enthält`,
  not: () => "ein anderer Wert",
  predicate: byFunction,
  check: byFunction,
  refine: byFunction,
  required: ({ key }) => `das Feld ${key}`,
  unknown: ({ key }) => `kein Feld ${key}`,
};

const hint = ({ suggestion }) => (suggestion ? ` Ist ${suggestion} gemeint?` : "");

function expectation(facts) {
  if (!facts.choices) return `Erwartet: ${wants[facts.keyword](facts)}.${hint(facts)}`;
  const choices = facts.choices.map((one) => wants[one.keyword](one) + (one.path ? ` bei ${one.path}` : ""));
  return `Erwartet: ${anyOf(choices)}.`;
}

export const german = {
  ...Object.fromEntries(Object.keys(wants).map((keyword) => [keyword, expectation])),
  required: "Diese Angabe fehlt.",
  unknown: (facts) => `Das Feld ${facts.key} ist unbekannt.${hint(facts)}`,
  keys: "Der Name {{key}} ist ungültig. {{reason}}",
  ne: "Dieser Wert ist nicht erlaubt.",
  unique: ({ index }) => `Das steht schon an Stelle ${index + 1}.`,
  anyOf: (facts) => (facts.choices ? expectation(facts) : "Keine der Varianten passt."),
  oneOf: "Mehrere Varianten passen, erlaubt ist nur eine.",
  eqField: "Muss gleich dem Feld {{expected}} sein.",
  neField: "Muss sich vom Feld {{expected}} unterscheiden.",
  geField: "Darf nicht kleiner sein als das Feld {{expected}}.",
  gtField: "Muss größer sein als das Feld {{expected}}.",
  leField: "Darf nicht größer sein als das Feld {{expected}}.",
  ltField: "Muss kleiner sein als das Feld {{expected}}.",
  too_deep: "Die Daten sind zu tief verschachtelt.",
};
