const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** 32-bit FNV-1a of a stretch of text. */
export function hash(text: string, from = 0, to = text.length): number {
  let value = FNV_OFFSET | 0;
  for (let at = from; at < to; at++) value = Math.imul(value ^ text.charCodeAt(at), FNV_PRIME);
  // One bit less fits the engine's unboxed integers.
  return value >> 1;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The text that a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Each offset at which `wanted` starts, also where two overlap. It must not be empty. */
export function offsetsOf(text: string, wanted: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(wanted); at !== -1; at = text.indexOf(wanted, at + 1)) found.push(at);
  return found;
}

/** Whether a text has nothing but punctuation and space. */
export function isWordless(text: string): boolean {
  return !/[^\p{P}\s]/u.test(text);
}
