import * as v from "valibot";
import { CONTEXTS } from "./prompt";

export const MAX_TIMEOUT = 3600;

/** The values that the settings may take. The importer checks against them too. */
export const timeoutSchema = v.pipe(v.number(), v.minValue(1), v.maxValue(MAX_TIMEOUT));
export const contextSchema = v.picklist(CONTEXTS);

export function timeoutProblem(seconds: number): string | undefined {
  return v.is(timeoutSchema, seconds) ? undefined : `It must be a number from 1 to ${MAX_TIMEOUT}.`;
}
