import type { FeatureDefinition } from "../services/feature";
import { annotate } from "./annotate";
import { dataview } from "./dataview";
import { embed } from "./embed";
import { formatting } from "./formatting";
import { indexStatus } from "./index-status";
import { markCommands } from "./mark-commands";
import { marks } from "./marks";
import { noteIds } from "./note-ids";
import { outline } from "./outline";
import { rules } from "./rules";
import { sidebar } from "./sidebar";
import { styles } from "./styles";
import { suggestions } from "./suggestions";
import { undo } from "./undo";
import { vars } from "./vars";

/** In the order of the settings tab. */
export const FEATURES: readonly FeatureDefinition[] = [
  marks,
  annotate,
  markCommands,
  undo,
  styles,
  sidebar,
  embed,
  dataview,
  indexStatus,
  formatting,
  rules,
  vars,
  outline,
  noteIds,
  suggestions,
];
