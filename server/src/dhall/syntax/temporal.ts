// Dates, times and time zones.
import type { Cursor } from "./cursor";
import type { CalendarDate, TemporalLiteral, TimeOfDay, ZoneOffset } from "./tree";

const DATE = /(\d{4})-(\d\d)-(\d\d)/y;
const TIME = /(\d\d):(\d\d):(\d\d)(?:\.(\d+))?/y;
const TIME_AFTER_DATE = new RegExp(`[Tt]${TIME.source}`, "y");
const ZONE = /([+-])(\d\d):(\d\d)/y;
const ZONE_AFTER_TIME = new RegExp(`${ZONE.source}|[Zz]`, "y");

export function parseTemporal(cursor: Cursor): TemporalLiteral | undefined {
  const { source, position: start } = cursor;
  let end = start;
  function take(pattern: RegExp): RegExpExecArray | null {
    const found = cursor.match(pattern, end);
    if (found) end += found[0].length;
    return found;
  }
  const date = readDate(take(DATE));
  const time = readTime(take(date ? TIME_AFTER_DATE : TIME));
  const zone = date && !time ? undefined : readZone(take(time ? ZONE_AFTER_TIME : ZONE));
  if (end === start) return undefined;
  const problem = outOfRange(date, time, zone);
  if (problem) cursor.report("invalid-date-time", start, end, problem);
  cursor.advanceTo(end);
  return { kind: "Temporal", source, start, end, date, time, zone };
}

function readDate(found: RegExpExecArray | null): CalendarDate | undefined {
  return found ? { year: +found[1], month: +found[2], day: +found[3] } : undefined;
}

function readTime(found: RegExpExecArray | null): TimeOfDay | undefined {
  if (!found) return undefined;
  return { hour: +found[1], minute: +found[2], second: +found[3], fraction: found[4] ?? "" };
}

function readZone(found: RegExpExecArray | null): ZoneOffset | undefined {
  if (!found) return undefined;
  return { positive: found[1] !== "-", hour: +(found[2] ?? 0), minute: +(found[3] ?? 0) };
}

function outOfRange(date?: CalendarDate, time?: TimeOfDay, zone?: ZoneOffset): string | undefined {
  return (
    check("month", date?.month, 1, 12) ??
    (date && check("day of this month", date.day, 1, daysInMonth(date))) ??
    check("hour", time?.hour, 0, 23) ??
    check("minute", time?.minute, 0, 59) ??
    check("second", time?.second, 0, 59) ??
    check("hour of a time zone", zone?.hour, 0, 23) ??
    check("minute of a time zone", zone?.minute, 0, 59)
  );
}

function check(part: string, value: number | undefined, low: number, high: number) {
  if (value === undefined || (value >= low && value <= high)) return undefined;
  return `The ${part} must be from ${low} to ${high}, but it is ${value}.`;
}

function daysInMonth({ year, month }: CalendarDate): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}
