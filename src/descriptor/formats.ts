// Each test takes linear time and no stack: a pattern repeats single characters, or runs on text of bounded length.

import { tryRegExp } from "./patterns.js";

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const HOSTNAME = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.(?!$)|$))+$/i;
const MAILBOX = /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/;
const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d]+(?:-+[a-z\d]+)*(?:\.[a-z\d]+(?:-+[a-z\d]+)*)+(?<!\d)$/i;
const DAY = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])/;
const TIME = /(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?$/y;
const TIME_OFFSET = /(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[zZ]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/y;
const URI_START = /^([a-z][a-z\d+.-]*):(?:\/\/([^/?#]*))?/i;
const URI_REST = /^[\w.~!$&'()*+,;=:@%/?-]*(?:#[\w.~!$&'()*+,;=:@%/?-]*)?$/;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|([\w.~!$&'()*+,;=%-]*))(?::(\d*))?$/;

/** No top-level domain is a number, so such a host is an IPv4 address or a mistake. */
const isFalseAddress = (host: string): boolean => /\.\d+$/.test(host) && !IPV4.test(host);

const isHostname = (text: string): boolean => text.length <= 253 && HOSTNAME.test(text) && !isFalseAddress(text);

function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.lastIndexOf(":") + 1;
  const halves = (IPV4.test(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const fits = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return fits && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isEmail(text: string): boolean {
  // Too short to break a limit of length, so one pattern settles the usual address.
  if (text.length <= 64 && USUAL_EMAIL.test(text)) return true;
  const at = text.lastIndexOf("@");
  if (at < 1 || at > 64 || text.length > 254 || !MAILBOX.test(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  if (!domain.endsWith("]")) return domain.includes(".") && isHostname(domain);
  return /^\[IPv6:/i.test(domain) ? isIpv6(domain.slice(6, -1)) : domain[0] === "[" && IPV4.test(domain.slice(1, -1));
}

function isUri(text: string, webOnly: boolean): boolean {
  const start = URI_START.exec(text);
  if (!start || /%(?![\da-f]{2})/i.test(text)) return false;
  let rest = text.slice(start[0].length);
  // Browsers send these as they are in a query, and leave them so in a fragment.
  if (webOnly) rest = rest.replace(/[?#].*/s, (tail) => tail.replace(/[[\\\]^`{|}]/g, ""));
  if (!URI_REST.test(rest)) return false;
  const authority = AUTHORITY.exec(start[2] ?? "");
  if (!authority) return false;
  const [, address, host, port] = authority;
  if (address !== undefined && !isIpv6(address)) return false;
  if (!webOnly) return true;
  const hasHost =
    address !== undefined || !(/^$|^\.|\.\.|[^\w.-]/.test(host) || isFalseAddress(host.replace(/\.$/, "")));
  return hasHost && /^https?$/i.test(start[1]) && Number(port ?? 0) <= 65535;
}

const twoDigits = (text: string, at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 11 * 48;

/** Whether the month has the day, in text that starts as `DAY` does. */
function dayExists(text: string): boolean {
  const day = twoDigits(text, 8);
  if (day <= 28) return true;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day <= [0, 31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][twoDigits(text, 5)];
}

const isDate = (text: string): boolean => text.length === 10 && DAY.test(text) && dayExists(text);

function isTime(text: string, withOffset: boolean, at = 0): boolean {
  const pattern = withOffset ? TIME_OFFSET : TIME;
  pattern.lastIndex = at;
  if (!pattern.test(text)) return false;
  if (text[at + 6] !== "6") return true;
  // A leap second ends the day in UTC.
  const minutes = (from: number): number => twoDigits(text, from) * 60 + twoDigits(text, from + 3);
  const offset = withOffset && /\d$/.test(text) ? minutes(text.length - 5) : 0;
  return (minutes(at) + (text.at(-6) === "-" ? offset : -offset) + 1440) % 1440 === 1439;
}

function isDateTime(text: string, withOffset: boolean): boolean {
  return (text[10] === "T" || text[10] === "t") && DAY.test(text) && dayExists(text) && isTime(text, withOffset, 11);
}

const isReference = (text: string): boolean => isUri(/^[^/?#]*:/.test(text) ? text : `a:${text}`, false);

/** An IRI as a URI with the same verdict: each character that only an IRI allows becomes an escape. */
const asUri = (text: string): string => text.replace(/[^\0-\x9f\p{Cs}\p{NChar}]/gu, "%41");

/** An international name as an ASCII one of the same form. IDNA's rules for single characters are not applied. */
const asAscii = (text: string): string => text.replace(/(?![\0-\x7f])(?:[\p{L}\p{Nd}]|(?<=[^.@])\p{M})/gu, "a");

const isPointer = (text: string): boolean => !/^[^/]|~(?![01])/.test(text);

function isTemplate(text: string): boolean {
  const isVariable = (name: string): boolean => /^\w[\w.]*(?::[1-9]\d{0,3}|\*)?$/.test(name) && !/\.(?!\w)/.test(name);
  const literals = text
    .replace(/%[\da-f]{2}/gi, "a")
    .replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (whole, list) => (list.split(",").every(isVariable) ? "" : whole));
  return !/[\0- "%<>\\^`{|}\x7f]/.test(literals);
}

function isRegex(text: string): boolean {
  // Compiling a Unicode property costs far more than its few characters.
  return Boolean(tryRegExp(text, "") ?? tryRegExp(text.replace(/\\p\{[\w=]+\}/gi, "\\w"), "u"));
}

/** The formats that came after format version 1. As a type, each yields to a user's name. */
const laterFormats = {
  "uri-reference": isReference,
  "uri-template": isTemplate,
  iri: (text) => isUri(asUri(text), false),
  "iri-reference": (text) => isReference(asUri(text)),
  "idn-email": (text) => isEmail(asAscii(text)),
  "idn-hostname": (text) => isHostname(asAscii(text.replace(/[。．｡]/g, "."))),
  "json-pointer": isPointer,
  "relative-json-pointer": (text) => /^\d/.test(text) && isPointer(text.replace(/^(?:0|[1-9]\d*)(?:#$)?/, "")),
  regex: isRegex,
  duration: (text) => /^P(?!$)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/.test(text),
} satisfies Record<string, (text: string) => boolean>;

/** The test of each format, by its name. */
export const formats = {
  email: isEmail,
  url: (text) => isUri(text, true),
  uri: (text) => isUri(text, false),
  uuid: (text) => /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i.test(text),
  ipv4: (text) => IPV4.test(text),
  ipv6: isIpv6,
  hostname: isHostname,
  date: isDate,
  time: (text) => isTime(text, false),
  "time-offset": (text) => isTime(text, true),
  datetime: (text) => isDateTime(text, true),
  "datetime-local": (text) => isDateTime(text, false),
  base64: (text) => text.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(text.replace(/==?$/, "")),
  hex: (text) => text !== "" && !/[^\da-f]/i.test(text),
  ...laterFormats,
} satisfies Record<string, (text: string) => boolean>;

export type FormatName = keyof typeof formats;

export function isFormat(name: string): name is FormatName {
  return Object.hasOwn(formats, name);
}

/** Whether a format came after format version 1. */
export const isLaterFormat = (name: string): boolean => Object.hasOwn(laterFormats, name);

/** Whether a built-in type came after format version 1, and so yields to a user's name. */
export const yieldsToUser = (name: string): boolean => name === "Date" || isLaterFormat(name);
