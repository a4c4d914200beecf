// The page is in English, and a fixed locale keeps "1,024" from reading as a decimal.
const LOCALE = "en-US";
const MISSING = "–";
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const sixDigits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 6 });
const threeDigits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat(LOCALE, { notation: "compact", maximumSignificantDigits: 4 });

type Maybe = number | null | undefined;

function isKnown(value: Maybe): value is number {
  return Number.isFinite(value);
}

/** A value, cost or bound: six significant digits, but never fewer than its whole part has. */
export function formatValue(value: Maybe): string {
  if (!isKnown(value)) return MISSING;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e15) return Number(value.toPrecision(6)).toExponential();
  return (size >= 1e6 ? whole : sixDigits).format(value);
}

/** An upper bound, rounded up so that it still holds as printed. One that `value` meets reads the same as that. */
export function formatBound(bound: Maybe, value?: number): string {
  if (!isKnown(bound) || bound <= 0 || (value !== undefined && bound <= value)) return formatValue(bound);
  const unit = bound >= 1e6 && bound < 1e15 ? 1 : 10 ** (Math.floor(Math.log10(bound)) - 5);
  return formatValue(Math.ceil((bound / unit) * (1 - 1e-15)) * unit);
}

export function formatCount(count: Maybe): string {
  return isKnown(count) ? whole.format(count) : MISSING;
}

/** A short form for axis ticks. */
export function formatTick(value: number): string {
  return Math.abs(value) >= 1e6 && Math.abs(value) < 1e15 ? compact.format(value) : formatValue(value);
}

export function formatSeconds(seconds: Maybe): string {
  if (!isKnown(seconds)) return MISSING;
  if (seconds === 0) return "0 ms";
  if (seconds < 0.9995) return `${threeDigits.format(seconds * 1000)} ms`;
  if (seconds < 120) return `${threeDigits.format(seconds)} s`;
  const rounded = Math.round(seconds);
  return `${Math.floor(rounded / 60)} min ${rounded % 60} s`;
}

export function formatBytes(bytes: Maybe): string {
  if (!isKnown(bytes)) return MISSING;
  const units = ["B", "kB", "MB", "GB"];
  const step = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${threeDigits.format(bytes / 1000 ** step)} ${units[step]}`;
}

/** A share of 1, rounded down: a guarantee must never read as more than was proven. */
export function formatPercent(share: Maybe): string {
  if (!isKnown(share)) return MISSING;
  const scale = share > 0.999 ? 1000 : 10;
  return `${Math.floor(share * 100 * scale + 1e-9) / scale}%`;
}

/** "1 item", "1,024 items". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
