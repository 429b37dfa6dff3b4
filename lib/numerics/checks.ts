/** Input that cannot be used. The message names the cause and what would be valid. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Bounds on a number: `min` and `max` include the bound, `above` and `below` exclude it. */
export interface Range {
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
  readonly below?: number;
  readonly integer?: boolean;
}

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function describeRange({ min, above, max, below, integer }: Range): string {
  const kind = integer ? "a whole number" : "a number";
  if (min !== undefined && max !== undefined) return `${kind} from ${min} to ${max}`;
  const bounds = Object.entries({ "of at least": min, above, "at most": max, below })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${bound}`);
  return bounds.length > 0 ? `${kind} ${bounds.join(" and ")}` : "a finite number";
}

/** Returns `value` if it is a finite number within `range`. */
export function checkNumber(name: string, value: unknown, range: Range = {}): number {
  const { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity, integer = false } = range;
  const within = typeof value === "number" && value >= min && value > above && value <= max && value < below;
  if (within && (!integer || Number.isInteger(value))) return value;
  throw new InputError(`${name} must be ${describeRange(range)}, got ${quote(value)}`);
}

/** Returns `list` if it has one or more finite numbers, all within `range`. */
export function checkNumberList(name: string, list: readonly number[], range: Range = {}): readonly number[] {
  if (!Array.isArray(list) || list.length === 0) {
    throw new InputError(`${name} must be a list of one or more numbers, got ${quote(list)}`);
  }
  for (const value of list) checkNumber(`each of ${name}`, value, range);
  return list;
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${name} must be one of ${choices.join(", ")}, got ${quote(value)}`);
}

/** Rejects unknown keys, so that a misspelt option never falls back to its default. */
export function checkKeys(name: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`${name} must be an object with any of ${known.join(", ")}, got ${quote(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`unknown key ${quote(unknown)} in ${name}; the keys are ${known.join(", ")}`);
  }
}

/** Reads numeric options against a table that gives each one's default and range. */
export function readNumbers<K extends string>(
  name: string,
  options: object,
  table: Readonly<Record<K, readonly [fallback: number, range: Range]>>,
  otherKeys: readonly string[] = [],
): Record<K, number> {
  const keys = Object.keys(table) as K[];
  checkKeys(name, options, [...keys, ...otherKeys]);
  const given = options as Partial<Record<K, unknown>>;
  const values = keys.map((key) => {
    const [fallback, range] = table[key];
    return [key, checkNumber(key, given[key] === undefined ? fallback : given[key], range)];
  });
  return Object.fromEntries(values) as Record<K, number>;
}

/** Reads a plain decimal. Unlike `Number`, it gives NaN for "", "0x10" and "Infinity". */
export function parseDecimal(text: string): number {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

export function checkOnProgress(onProgress: unknown): void {
  if (onProgress === undefined || typeof onProgress === "function") return;
  throw new InputError(`onProgress must be a function, got ${quote(onProgress)}`);
}
