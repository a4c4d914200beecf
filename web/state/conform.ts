export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function hasShapeOf(value: unknown, model: unknown): boolean {
  if (value === undefined) return false;
  if (model === null || model === undefined) return true;
  if (Array.isArray(model)) return Array.isArray(value) && value.every((entry) => hasShapeOf(entry, model[0]));
  return isRecord(model) ? isRecord(value) : typeof value === typeof model;
}

/**
 * Reads state from a link or from storage, which another release may have written: each field of
 * `defaults` is taken from `stored` if it has the same type there. A null default takes anything.
 */
export function conform<T extends object>(stored: unknown, defaults: T): T {
  if (!isRecord(stored)) return defaults;
  const fields = Object.entries(defaults).map(([name, model]) => [
    name,
    hasShapeOf(stored[name], model) ? stored[name] : model,
  ]);
  return Object.fromEntries(fields);
}
