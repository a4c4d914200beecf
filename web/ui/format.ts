// The page is in English, and a fixed locale keeps "1,024" from reading as a decimal.
const LOCALE = "en-US";
const MISSING = "–";
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const allDigits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 15 });
const threeDigits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat(LOCALE, { notation: "compact", maximumSignificantDigits: 4 });

type Maybe = number | null | undefined;

function isKnown(value: Maybe): value is number {
  return Number.isFinite(value);
}

const VALUE_DIGITS = 6;

/** Rounds to so many significant digits, but never to fewer than the whole part has. */
function printed(value: number, digits: number, round: (units: number) => number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  const last = 10 ** (Math.floor(Math.log10(size)) + 1 - digits);
  const unit = size < 1e15 ? Math.min(1, last) : last;
  const rounded = round(value / unit) * unit;
  return size < 1e-4 || size >= 1e15 ? Number(rounded.toPrecision(digits)).toExponential() : allDigits.format(rounded);
}

/** A value, cost or bound, to six significant digits. */
export function formatValue(value: Maybe): string {
  return formatDigits(value, VALUE_DIGITS);
}

export function formatDigits(value: Maybe, digits: number): string {
  return isKnown(value) ? printed(value, digits, Math.round) : MISSING;
}

/** An upper bound, rounded up so that it still holds as printed. One that `value` meets reads the same as that. */
export function formatBound(bound: Maybe, value?: number): string {
  if (!isKnown(bound) || bound <= 0 || (value !== undefined && bound <= value)) return formatValue(bound);
  return printed(bound, VALUE_DIGITS, (units) => Math.ceil(units * (1 - 1e-15)));
}

/** A lower bound, likewise rounded down. */
export function formatLowerBound(bound: Maybe, found: number | undefined, digits: number): string {
  if (!isKnown(bound) || (found !== undefined && bound >= found)) return formatDigits(bound, digits);
  return printed(bound, digits, (units) => Math.floor(units * (1 + 1e-15)));
}

/** A length with its units, if they are known. Many metres read as kilometres. */
export function formatLength(length: number, units: string | null | undefined): string {
  if (units === "m" && length >= 1000) return formatLength(length / 1000, "km");
  return units ? `${formatValue(length)} ${units}` : formatValue(length);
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

/** How far above the least a figure may be, as a share of that, rounded up. */
export function formatExcess(share: number): string {
  return `${printed(100 * share, 2, (units) => Math.ceil(units * (1 - 1e-12)))}%`;
}

/** "1 item", "1,024 items". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
