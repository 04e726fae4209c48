import * as v from "valibot";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type AnySchema = v.GenericSchema & { wrapped?: AnySchema; item?: AnySchema; entries?: Record<string, AnySchema> };

const INVALID = Symbol("invalid");

/**
 * Checks stored data value by value, so that a bad one costs no other: it falls back to its default, and a list item
 * that lacks one is passed over. The paths of bad values are added to `problems`.
 */
export function checkSettings<T extends v.GenericSchema>(
  schema: T,
  data: unknown,
  problems: string[],
): v.InferOutput<T> {
  return check(schema, data ?? undefined, "", problems);
}

function check(schema: AnySchema, data: unknown, path: string, problems: string[]): unknown {
  const inner = schema.wrapped ?? schema;
  if (inner.entries && !schema.wrapped) {
    if (data !== undefined && !isRecord(data)) problems.push(path || "the whole file");
    const result = isRecord(data) ? { ...data } : {};
    for (const [key, entry] of Object.entries(inner.entries)) {
      result[key] = check(entry, result[key], path ? `${path}.${key}` : key, problems);
      if (result[key] === INVALID) return INVALID;
    }
    return result;
  }
  if (inner.item && Array.isArray(data)) {
    const items = data.map((item, index) => check(inner.item!, item, `${path}.${index}`, problems));
    return items.filter((item) => item !== INVALID);
  }
  const parsed = v.safeParse(schema, data);
  if (parsed.success) return parsed.output;
  problems.push(path);
  const fallback = v.safeParse(schema, undefined);
  return fallback.success ? fallback.output : INVALID;
}
