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
export function formatBound(bound: Maybe, value?: number, digits = VALUE_DIGITS): string {
  if (!isKnown(bound) || bound <= 0 || (value !== undefined && bound <= value)) return formatDigits(bound, digits);
  return printed(bound, digits, (units) => Math.ceil(units * (1 - 1e-15)));
}

/** A lower bound, likewise rounded down. */
export function formatLowerBound(bound: Maybe, found: number | undefined, digits: number): string {
  if (!isKnown(bound) || (found !== undefined && bound >= found)) return formatDigits(bound, digits);
  return printed(bound, digits, (units) => Math.floor(units * (1 + 1e-15)));
}

const SCALES = [
  [1e12, "trillion"],
  [1e9, "billion"],
  [1e6, "million"],
] as const;

/** What to divide a large number by, and the word that then follows it. No line breaks before that. */
export function scaleOf(value: number): [divisor: number, word: string] {
  const scale = Math.abs(value) < 1e15 ? SCALES.find(([size]) => Math.abs(value) >= size) : undefined;
  return scale ? [scale[0], `\u00a0${scale[1]}`] : [1, ""];
}

/** "50.4 million". A smaller number reads in full. */
export function formatShort(value: Maybe): string {
  if (!isKnown(value)) return MISSING;
  const [divisor, word] = scaleOf(value);
  return divisor === 1
    ? formatDigits(value, Math.abs(value) < 1000 ? VALUE_DIGITS : 1)
    : formatDigits(value / divisor, 3) + word;
}

/** "50.4 of 79.5 million". */
export function formatPart(part: number, whole: number): string {
  const [divisor, word] = scaleOf(whole);
  const short = scaleOf(part)[1] === word && divisor > 1 ? formatDigits(part / divisor, 3) : formatShort(part);
  return `${short} of ${formatShort(whole)}`;
}

/** A length with its units, if they are known. Many metres read as kilometres. */
export function formatLength(length: number, units: string | null | undefined): string {
  if (units === "m" && length >= 1000) return formatLength(length / 1000, "km");
  return units ? `${formatValue(length)} ${units}` : formatValue(length);
}

export function formatCount(count: Maybe): string {
  return isKnown(count) ? whole.format(count) : MISSING;
}

/** A count that may run to billions, and must stay narrow. */
export function formatMany(count: Maybe): string {
  return isKnown(count) && count >= 1e8 ? compact.format(count) : formatCount(count);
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

/** A share of the demand, to the nearest tenth of a per cent. It reads as none or all only if it is. */
export function formatShare(share: Maybe): string {
  if (!isKnown(share)) return MISSING;
  if (share > 0 && share < 0.001) return `${formatDigits(100 * share, 1)}%`;
  return share > 0.999 && share < 1 - 1e-12 ? formatPercent(share) : `${Math.round(share * 1000) / 10}%`;
}

/** How far above the least a figure may be, as a share of that, rounded up. */
export function formatExcess(share: number): string {
  return `${printed(100 * share, 2, (units) => Math.ceil(units * (1 - 1e-12)))}%`;
}

/** "1 item", "1,024 items". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
