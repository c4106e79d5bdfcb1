// Writes a day by a Go layout, in a page's language. Twin of layouts/partials/og-card/date.html.

import dates from "../../layouts/partials/og-card/dates.json" with { type: "json" };
import { type Parser, singleLine } from "./values.js";

/** As in Go, "Jan" and "Mon" are words only where no small letter follows, and "_2006" is "_" and a year. */
const FIELD = /January|Jan(?![a-z])|Monday|Mon(?![a-z])|2006|0[126]|_2(?!006)|[12]/g;
/** What Go takes for a time, a zone or a day of the year, and the fields of other languages' formats. */
const NOT_A_DAY = /\d|PM|pm|MST|%|\b(yy|yyyy|m{2,4}|dd|YY|YYYY|M{2,4}|DD)\b/;

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Hugo's names for a language's own layouts, in the order of dates.json. */
const FORMS = [":date_short", ":date_medium", ":date_long", ":date_full"];

export const ISO_DATE = "2006-01-02";

export const dateLayout: Parser<string> = (value) => {
  const layout = singleLine(value);
  if (typeof layout !== "string" || FORMS.includes(layout.toLowerCase())) return layout;
  const fields = layout.match(FIELD) ?? [];
  // "2021" is a layout too, of two days and a month; nobody means that.
  const days = fields.filter((field) => /^[0_]?2$/.test(field));
  // "__2" is the day of the year, also in "__2006".
  const isSound = fields.length > 0 && days.length < 2 && !layout.includes("__2");
  if (isSound && !NOT_A_DAY.test(layout.replace(FIELD, " "))) return layout;
  return { expected: `Go's way to write 2 January 2006, with no time, such as "2 Jan 2006", or ":date_long"` };
};

/** The forms, months, short months, weekdays and short weekdays of a locale such as "de-CH", else of its start, "de". */
function namesOf(locale: string): string[][] | undefined {
  const wanted = `${locale.toLowerCase().replaceAll("_", "-")}-`;
  const [, line] = Object.entries(dates).findLast(([key]) => wanted.startsWith(`${key}-`)) ?? [];
  return line?.split(" || ").map((group) => group.split("|"));
}

/** False where the layout depends on a language that dates.json lacks. The preview then writes English. */
export function canFormat(layout: string, locale: string): boolean {
  const hasNames = FORMS.includes(layout.toLowerCase()) || /Jan|Mon/.test(layout);
  return !hasNames || namesOf(locale) !== undefined;
}

/** @param day such as 2026-03-07. Any other text stays as it is. */
export function formatDay(day: string, dateFormat: string, locale: string = "en"): string {
  if (dateFormat === ISO_DATE || !/^\d{4}-\d\d-\d\d$/.test(day)) return day;
  const date = new Date(day);
  const [month, weekday] = [MONTHS[date.getUTCMonth()], WEEKDAYS[date.getUTCDay()]];
  if (!month || !weekday) return day;
  const fields: Record<string, string> = {
    ...{ "2006": day.slice(0, 4), "06": day.slice(2, 4) },
    ...{ January: month, Jan: month.slice(0, 3), "01": day.slice(5, 7), "1": `${date.getUTCMonth() + 1}` },
    ...{ Monday: weekday, Mon: weekday.slice(0, 3) },
    ...{ "02": day.slice(8), _2: day.slice(8).replace(/^0/, " "), "2": `${date.getUTCDate()}` },
  };
  const [forms, months, shortMonths, weekdays, shortWeekdays] = namesOf(locale) ?? namesOf("en") ?? [];
  const layout = forms?.[FORMS.indexOf(dateFormat.toLowerCase())] ?? dateFormat;
  let text = layout.replace(FIELD, (field) => fields[field] ?? field);

  // As Hugo does, write the date in English and then replace the names.
  const translate = (field: string, name: string = ""): void => {
    text = text.replaceAll(fields[field] ?? field, name);
  };
  if (layout.includes("January")) translate("January", months?.[date.getUTCMonth()]);
  else if (layout.includes("Jan")) translate("Jan", shortMonths?.[date.getUTCMonth()]);
  if (layout.includes("Monday")) translate("Monday", weekdays?.[date.getUTCDay()]);
  else if (layout.includes("Mon")) translate("Mon", shortWeekdays?.[date.getUTCDay()]);
  return text;
}
