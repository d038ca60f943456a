// The help that an editor shows inside `shape`. Written by spec/shape/help.spec.ts.

/** The options of a tuple. */
export interface OptionHelp {
  /** False lets the value be missing. */
  required?: unknown;
  /** The least value, date, length, number of items or number of keys, by the type. */
  min?: unknown;
  /** The greatest value, date, length, number of items or number of keys, by the type. */
  max?: unknown;
  /** Stands in for a missing value, and is then checked like any other. A function is called each time. */
  default?: unknown;
  /** The name of a registered factory that makes the default. */
  defaultFrom?: unknown;
  /** Lets the value be missing. */
  optional?: unknown;
  /** Lets the value be null. */
  nullable?: unknown;
  /** Converts text to a number, a boolean or a Date, or a number or boolean to text. */
  coerce?: unknown;
  /** Changes the value before the checks: a function, trim, lower, upper, split, a registered name, or a list. */
  prepare?: unknown;
  /** A type, a format or a registered name, or a list of them. */
  type?: unknown;
  /** The one value that is allowed. */
  const?: unknown;
  /** The values that are allowed. */
  enum?: unknown;
  /** A value that is not allowed. */
  ne?: unknown;
  /** The value must be at least this. */
  ge?: unknown;
  /** The value must be above this. */
  gt?: unknown;
  /** The value must be at most this. */
  le?: unknown;
  /** The value must be below this. */
  lt?: unknown;
  /** A number must be a multiple of this. */
  multipleOf?: unknown;
  /** Lets a number be Infinity or -Infinity. */
  infinite?: unknown;
  /** The fewest code points in a string. */
  minLength?: unknown;
  /** The most code points in a string. */
  maxLength?: unknown;
  /** A regular expression that must match somewhere in a string. Anchor it with ^ and $. */
  pattern?: unknown;
  /** A format or a registered predicate that a string must pass. */
  format?: unknown;
  /** Text that a string must start with. */
  startsWith?: unknown;
  /** Text that a string must end with. */
  endsWith?: unknown;
  /** Text that a string must contain. */
  includes?: unknown;
  /** The fewest items in an array. */
  minItems?: unknown;
  /** The most items in an array. */
  maxItems?: unknown;
  /** The fewest keys in a table. */
  minKeys?: unknown;
  /** The most keys in a table. */
  maxKeys?: unknown;
  /** A function or a registered predicate. True or nothing passes, and text is the message. */
  check?: unknown;
  /** A table's fields, each with its descriptor. */
  fields?: unknown;
  /** A descriptor for every key of a table. */
  keys?: unknown;
  /** Pairs of descriptors, [key, value]: each applies to the entries whose key it matches. */
  byKey?: unknown;
  /** A descriptor for the entries that no field and no pair covers, or for the items of an array type. */
  values?: unknown;
  /** What becomes of keys that nothing covers. A table with fields rejects them by default. */
  unknown?: unknown;
  /** Table descriptors whose fields are merged in. The host wins, then the earlier mixin. */
  mixins?: unknown;
  /** A descriptor for each position of an array. */
  tuple?: unknown;
  /** A descriptor for an array's items, or for those after the tuple. */
  items?: unknown;
  /** No two items may be deeply equal. */
  unique?: unknown;
  /** A descriptor that some of an array's items must match. */
  contains?: unknown;
  /** The fewest items that must match. Default: 1. */
  minContains?: unknown;
  /** The most items that may match. */
  maxContains?: unknown;
  /** The name of a definition in an enclosing _defs, or in the registry. */
  ref?: unknown;
  /** The value must pass all of these. */
  allOf?: unknown;
  /** The value must pass one of these; the first that passes is used. */
  anyOf?: unknown;
  /** The value must pass exactly one of these. */
  oneOf?: unknown;
  /** The value must not pass this. */
  not?: unknown;
  /** The condition that chooses between then and else. */
  if?: unknown;
  /** Applies when the condition passes. */
  then?: unknown;
  /** Applies when the condition fails. */
  else?: unknown;
  /** Rules between two fields, such as [["to", ">=", "from"]]. A fourth item is the message. */
  compare?: unknown;
  /** A function (value, report), or a registered one, that runs once everything else has passed. */
  refine?: unknown;
  /** Changes the value after the checks: a function, trim, lower, upper, split, a registered name, or a list. */
  transform?: unknown;
  /** A descriptor for the result, after any transform. */
  pipe?: unknown;
  /** The output to give, instead of issues, when the value fails. */
  catch?: unknown;
  /** Descriptors by name, for references here and below. */
  defs?: unknown;
  /** A name for this union member or mixin, shown in issues and documentation. */
  name?: unknown;
  /** Documentation: text, or {title, summary, description, examples, deprecated, readOnly, writeOnly}. */
  doc?: unknown;
  /** A template for this descriptor's issues, or templates by keyword. */
  message?: unknown;
  /** Keeps the value, and all inside it, out of issues and reports, and its default out of documentation. */
  secret?: unknown;
}

/** The keywords of a value schema. */
export interface KeywordHelp {
  /** Stands in for a missing value, and is then checked like any other. A function is called each time. */
  _default?: unknown;
  /** The name of a registered factory that makes the default. */
  _defaultFrom?: unknown;
  /** Lets the value be missing. */
  _optional?: unknown;
  /** Lets the value be null. */
  _nullable?: unknown;
  /** Converts text to a number, a boolean or a Date, or a number or boolean to text. */
  _coerce?: unknown;
  /** Changes the value before the checks: a function, trim, lower, upper, split, a registered name, or a list. */
  _prepare?: unknown;
  /** A type, a format or a registered name, or a list of them. */
  _type?: unknown;
  /** The one value that is allowed. */
  _const?: unknown;
  /** The values that are allowed. */
  _enum?: unknown;
  /** A value that is not allowed. */
  _ne?: unknown;
  /** The value must be at least this. */
  _ge?: unknown;
  /** The value must be above this. */
  _gt?: unknown;
  /** The value must be at most this. */
  _le?: unknown;
  /** The value must be below this. */
  _lt?: unknown;
  /** A number must be a multiple of this. */
  _multipleOf?: unknown;
  /** Lets a number be Infinity or -Infinity. */
  _infinite?: unknown;
  /** The fewest code points in a string. */
  _minLength?: unknown;
  /** The most code points in a string. */
  _maxLength?: unknown;
  /** A regular expression that must match somewhere in a string. Anchor it with ^ and $. */
  _pattern?: unknown;
  /** A format or a registered predicate that a string must pass. */
  _format?: unknown;
  /** Text that a string must start with. */
  _startsWith?: unknown;
  /** Text that a string must end with. */
  _endsWith?: unknown;
  /** Text that a string must contain. */
  _includes?: unknown;
  /** The fewest items in an array. */
  _minItems?: unknown;
  /** The most items in an array. */
  _maxItems?: unknown;
  /** The fewest keys in a table. */
  _minKeys?: unknown;
  /** The most keys in a table. */
  _maxKeys?: unknown;
  /** A function or a registered predicate. True or nothing passes, and text is the message. */
  _check?: unknown;
  /** A table's fields, each with its descriptor. */
  _fields?: unknown;
  /** A descriptor for every key of a table. */
  _keys?: unknown;
  /** Pairs of descriptors, [key, value]: each applies to the entries whose key it matches. */
  _byKey?: unknown;
  /** A descriptor for the entries that no field and no pair covers, or for the items of an array type. */
  _values?: unknown;
  /** What becomes of keys that nothing covers. A table with fields rejects them by default. */
  _unknown?: unknown;
  /** Table descriptors whose fields are merged in. The host wins, then the earlier mixin. */
  _mixins?: unknown;
  /** A descriptor for each position of an array. */
  _tuple?: unknown;
  /** A descriptor for an array's items, or for those after the tuple. */
  _items?: unknown;
  /** No two items may be deeply equal. */
  _unique?: unknown;
  /** A descriptor that some of an array's items must match. */
  _contains?: unknown;
  /** The fewest items that must match. Default: 1. */
  _minContains?: unknown;
  /** The most items that may match. */
  _maxContains?: unknown;
  /** The name of a definition in an enclosing _defs, or in the registry. */
  _ref?: unknown;
  /** The value must pass all of these. */
  _allOf?: unknown;
  /** The value must pass one of these; the first that passes is used. */
  _anyOf?: unknown;
  /** The value must pass exactly one of these. */
  _oneOf?: unknown;
  /** The value must not pass this. */
  _not?: unknown;
  /** The condition that chooses between then and else. */
  _if?: unknown;
  /** Applies when the condition passes. */
  _then?: unknown;
  /** Applies when the condition fails. */
  _else?: unknown;
  /** Rules between two fields, such as [["to", ">=", "from"]]. A fourth item is the message. */
  _compare?: unknown;
  /** A function (value, report), or a registered one, that runs once everything else has passed. */
  _refine?: unknown;
  /** Changes the value after the checks: a function, trim, lower, upper, split, a registered name, or a list. */
  _transform?: unknown;
  /** A descriptor for the result, after any transform. */
  _pipe?: unknown;
  /** The output to give, instead of issues, when the value fails. */
  _catch?: unknown;
  /** Descriptors by name, for references here and below. */
  _defs?: unknown;
  /** A name for this union member or mixin, shown in issues and documentation. */
  _name?: unknown;
  /** Documentation: text, or {title, summary, description, examples, deprecated, readOnly, writeOnly}. */
  _doc?: unknown;
  /** A template for this descriptor's issues, or templates by keyword. */
  _message?: unknown;
  /** Keeps the value, and all inside it, out of issues and reports, and its default out of documentation. */
  _secret?: unknown;
}
