import { annotate } from "./annotate";
import type { FeatureDefinition } from "./feature";
import { formatting } from "./formatting";
import { marks } from "./marks";
import { noteIds } from "./note-ids";
import { outline } from "./outline";
import { rules } from "./rules";
import { suggestions } from "./suggestions";
import { vars } from "./vars";

/** In the order of the settings tab. */
export const FEATURES: readonly FeatureDefinition[] = [
  marks,
  annotate,
  formatting,
  rules,
  vars,
  outline,
  noteIds,
  suggestions,
];
