// The text of scalars, as the `show` builtins give it.
import type { CalendarDate, TimeOfDay, ZoneOffset } from "../syntax/tree";

export function showInteger(value: bigint): string {
  return value < 0n ? `${value}` : `+${value}`;
}

/** The shortest digits that read back the same. Like the reference: decimal from 0.1 up to 10^7. */
export function showDouble(value: number): string {
  if (!Number.isFinite(value)) return `${value}`;
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const magnitude = Math.abs(value);
  if (magnitude >= 0.1 && magnitude < 1e7)
    return Number.isInteger(value) ? `${value}.0` : `${value}`;
  const [digits, exponent] = value.toExponential().split("e");
  return `${digits.includes(".") ? digits : `${digits}.0`}e${Number(exponent)}`;
}

export function showDate({ year, month, day }: CalendarDate): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

export function showTime({ hour, minute, second, fraction }: TimeOfDay): string {
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${fraction && `.${fraction}`}`;
}

export function showZone({ positive, hour, minute }: ZoneOffset): string {
  return `${positive ? "+" : "-"}${pad(hour)}:${pad(minute)}`;
}

function pad(value: number, width = 2): string {
  return `${value}`.padStart(width, "0");
}
