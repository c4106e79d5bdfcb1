// The dates that Hugo reads in front matter.

import { remember } from "../../base/memo.js";
import type { Value } from "../../data/table.js";

const NUMERIC =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d?:\d\d:\d\d)(?:\.\d+)? ?(Z|[-+]\d\d:?\d\d)?(?: \S+)?|(Z|[-+]\d\d:?\d\d))?$/;
const NAMED_MONTH =
  /\d.* (jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*[ -]+\d/i;
const TIME_AND_ZONE = /\d\d?:\d\d(:\d\d)?( [A-Z]+| [-+]\d{4})?/;

const zones = new Map<string, Intl.DateTimeFormat | undefined>();

/** Milliseconds since 1970; NaN for what is not a date. One with no offset is in `timeZone`, else in UTC. */
export function parseDate(value: Value, timeZone: string): number {
  if (typeof value === "number") return value * 1000;
  if (typeof value !== "string" || value.length > 64) return Number.NaN;

  const [, day, time = "0:00:00", afterTime, afterDay] = NUMERIC.exec(value) ?? [];
  if (!day) return NAMED_MONTH.test(value) ? Date.parse(value) : Number.NaN;
  const offset = afterTime ?? afterDay;
  const moment = Date.parse(`${day}T${time.padStart(8, "0")}${offset ?? "Z"}`);
  return offset || !timeZone || Number.isNaN(moment) ? moment : moment - offsetIn(timeZone, moment);
}

/** The day of a value that `parseDate` reads, as it is written. Seconds since 1970 are in this machine's time zone. */
export function dayOf(value: Value): string {
  if (typeof value === "string" && NUMERIC.test(value)) return value.slice(0, 10);
  const date = new Date(typeof value === "number" ? value * 1000 : String(value).replace(TIME_AND_ZONE, ""));
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((n) => String(n).padStart(2, "0")).join("-");
}

function offsetIn(timeZone: string, moment: number): number {
  const format = remember(zones, timeZone, () => {
    try {
      return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    } catch {
      return undefined;
    }
  });
  const [, sign, hours = 0, minutes = 0] = /GMT([-+])(\d\d):(\d\d)/.exec(format?.format(moment) ?? "") ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
