import * as v from "valibot";
import type { Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { CONTEXTS } from "./prompt";

export const MAX_TIMEOUT = 3600;

/** The values that the settings may take. The importer checks against them too. */
export const timeoutSchema = v.pipe(v.number(), v.minValue(1), v.maxValue(MAX_TIMEOUT));
export const contextSchema = v.picklist(CONTEXTS);

export function timeoutRefusal(seconds: number): Refusal | null {
  if (v.is(timeoutSchema, seconds)) return null;
  return { refused: t("It must be a number from 1 to {max}.", { max: MAX_TIMEOUT }) };
}
