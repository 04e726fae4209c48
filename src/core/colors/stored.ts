// The `colors` section of `data.json`, which the command line reads too.
import * as v from "valibot";
import { COLOR_NAMES, type ColorName } from "../syntax/colors";
import type { ColorChoice } from "./palette";

const label = v.optional(v.string(), "");

export const colorSection = v.object({
  ...v.entriesFromList(COLOR_NAMES as [first: ColorName, ...rest: ColorName[]], label),
  own: v.optional(v.array(v.object({ value: v.string(), label })), []),
});

export function storedChoices(stored: v.InferOutput<typeof colorSection>): ColorChoice[] {
  const labelled = COLOR_NAMES.filter((name) => stored[name].trim() !== "");
  return [...labelled.map((value) => ({ value, label: stored[value] })), ...stored.own];
}
