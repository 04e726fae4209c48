// The one shape of a failure that the user can meet. Exceptions are for faults in the code, and for what Obsidian or Node throws.

/** Why nothing was changed, as a sentence for the user. */
export interface Refusal {
  refused: string;
}

export function isRefusal<T extends object>(result: T | Refusal): result is Refusal {
  return "refused" in result;
}
