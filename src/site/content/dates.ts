// Reads a date of front matter as Hugo does: by the first of a list of Go layouts that fits all of it.

import { remember } from "../../base/memo.js";
import { isRealDay } from "../../data/document.js";
import type { Value } from "../../data/table.js";
import { MONTHS, WEEKDAYS } from "../../settings/date-format.js";

export interface ParsedDate {
  /** Milliseconds since 1970. */
  moment: number;
  /** Such as 2026-03-07: the day that is written, with no change of time zone. */
  day: string;
}

/** Hugo's list, from spf13/cast, less those that another here includes. The last two have no year. */
const LAYOUTS = [
  "2006-01-02",
  "2006-01-02T15:04:05Z07:00",
  "2006-01-02T15:04:05",
  "2006-01-02T15:04:05-0700",
  "2006-01-02 15:04:05",
  "2006-01-02 15:04:05Z07:00",
  "2006-01-02 15:04:05Z0700",
  "2006-01-02 15:04:05 -07:00",
  "2006-01-02 15:04:05 -0700",
  "2006-01-02 15:04:05 -0700 MST",
  "02 Jan 2006",
  "02 Jan 06 15:04 -0700",
  "02 Jan 06 15:04 MST",
  "Mon, 02 Jan 2006 15:04:05 -0700",
  "Mon, 02 Jan 2006 15:04:05 MST",
  "Monday, 02-Jan-06 15:04:05 MST",
  "Mon Jan _2 15:04:05 2006",
  "Mon Jan 02 15:04:05 -0700 2006",
  "Mon Jan _2 15:04:05 MST 2006",
  "Jan _2 15:04:05",
  "3:04PM",
];

const inAnyCase = (names: string[]): string =>
  names.join("|").replace(/\w/g, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3).toLowerCase());
const offset = (colon: string): string =>
  String.raw`(?<sign>[-+])(?<hours>[01]\d|2[0-4])${colon}(?<minutes>[0-5]\d|60)`;
const WHOLE_HOURS = String.raw`[-+]0*(?:1?\d|2[0-3])`;

/** What Go's `time.Parse` takes for each field of a layout. Of two that start alike, the longer comes first. */
const FIELDS: [field: string, pattern: string][] = [
  ["2006", String.raw`(?<year>\d{4})`],
  ["06", String.raw`(?<shortYear>[-+\d]\d)`],
  ["01", String.raw`(?<month>\d\d)`],
  ["Jan", `(?<monthName>${inAnyCase(SHORT_MONTHS)})`],
  ["02", String.raw`(?<day>\d\d)`],
  ["_2", String.raw`(?<day>\d\d?)`],
  ["Monday", `(?:${inAnyCase(WEEKDAYS)})`],
  ["Mon", `(?:${inAnyCase(WEEKDAYS.map((name) => name.slice(0, 3)))})`],
  ["15", String.raw`(?<hour>[01]?\d|2[0-3])`],
  ["3", String.raw`(?<hour>0?\d|1[0-2])`],
  ["04", String.raw`(?<minute>[0-5]\d)`],
  ["05", String.raw`(?<second>[0-5]\d)(?:[.,]\d+)?`],
  ["PM", "[AP]M"],
  ["Z07:00", `(?:(?<utc>Z)|${offset(":")})`],
  ["Z0700", `(?:(?<utc>Z)|${offset("")})`],
  ["-07:00", offset(":")],
  ["-0700", offset("")],
  ["MST", `(?=...)(?:GMT(?<shift>${WHOLE_HOURS})|${WHOLE_HOURS}|[A-Z]{3}|(?!UTC|GMT)[A-Z]{3,4}T|WITA|ChST|MeST)`],
  [" ", " +"],
];
const ANY_FIELD = new RegExp(FIELDS.map(([field]) => field).join("|"), "g");
const PATTERNS = LAYOUTS.map((layout) => {
  const pattern = layout.replace(ANY_FIELD, (found) => FIELDS.find(([field]) => field === found)?.[1] ?? found);
  return new RegExp(`^${pattern}$`);
});

/**
 * Undefined for what Hugo refuses. A whole number is seconds since 1970, in this machine's time zone.
 * @param timeZone the site's, for a date with no offset. Hugo ignores the name of a zone, such as "CET".
 */
export function parseDate(value: Value, timeZone: string): ParsedDate | undefined {
  if (typeof value === "number" && Number.isInteger(value)) {
    const date = new Date(value * 1000);
    return { moment: value * 1000, day: isoDay(date.getFullYear(), date.getMonth() + 1, date.getDate()) };
  }
  if (typeof value !== "string") return undefined;
  const found = PATTERNS.find((pattern) => pattern.test(value))?.exec(value)?.groups;
  if (!found) return undefined;

  const { shortYear, monthName, hour = 0, minute = 0, second = 0, utc, sign, hours, minutes } = found;
  const year = shortYear ? Number(shortYear) + (Number(shortYear) < 69 ? 2000 : 1900) : Number(found.year ?? 0);
  const month = monthName ? SHORT_MONTHS.indexOf(monthName.toLowerCase()) + 1 : Number(found.month ?? 1);
  const day = isoDay(year, month, Number(found.day ?? 1));
  if (!isRealDay(day)) return undefined;

  const clock = Date.parse(day) + ((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1000;
  if (sign) return { moment: clock - millisecondsOf(sign, hours, minutes), day };
  if (utc) return { moment: clock, day };
  // Go moves the time by the hours of "GMT+3", and Hugo then takes that for the site's own.
  const local = clock + Number(found.shift ?? 0) * 3_600_000;
  // The second look-up corrects the first in the hours around a change of the clocks.
  const moment = timeZone ? local - offsetIn(timeZone, local - offsetIn(timeZone, local)) : local;
  return { moment, day: found.shift ? new Date(local).toISOString().slice(0, 10) : day };
}

function isoDay(year: number, month: number, day: number): string {
  return `${String(year).padStart(4, "0")}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
}

function millisecondsOf(sign: string | undefined, hours: string = "0", minutes: string = "0"): number {
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

const zones = new Map<string, Intl.DateTimeFormat | undefined>();

function offsetIn(timeZone: string, moment: number): number {
  const format = remember(zones, timeZone, () => {
    try {
      return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    } catch {
      return undefined;
    }
  });
  const [, sign, hours, minutes] = /GMT([-+])(\d\d):(\d\d)/.exec(format?.format(moment) ?? "") ?? [];
  return millisecondsOf(sign, hours, minutes);
}
