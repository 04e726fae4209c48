import type { FeatureDefinition } from "../services/feature";
import { annotate } from "./annotate";
import { colors } from "./colors";
import { colorsSchema } from "./colors/schema";
import { cards } from "./cards";
import { cardsSchema } from "./cards/schema";
import { compare } from "./compare";
import { suggestingMode } from "./suggesting-mode";
import { trackedChanges } from "./tracked-changes";
import { dataview } from "./dataview";
import { embed } from "./embed";
import { exportNote } from "./export-note";
import { formatting, highlighting } from "./formatting";
import { formattingSchema } from "./formatting/schema";
import { importedComments } from "./import-comments";
import { indexStatus } from "./index-status";
import { markCommands } from "./mark-commands";
import { markLinks } from "./mark-links";
import { marks } from "./marks";
import { noteIds } from "./note-ids";
import { noteIdsSchema } from "./note-ids/schema";
import { outline } from "./outline";
import { outlineSchema } from "./outline/schema";
import { readingMarks } from "./reading-marks";
import { readingMarksSchema } from "./reading-marks/schema";
import { obsidianCli } from "./scripting";
import { rules } from "./rules";
import { rulesSchema } from "./rules/schema";
import { sidebar } from "./sidebar";
import { styles } from "./styles";
import { stylesSchema } from "./styles/schema";
import { suggestions } from "./suggestions";
import { suggestionsOffer } from "./suggestions/offer";
import { suggestionsSchema } from "./suggestions/schema";
import { undo } from "./undo";
import { vars } from "./vars";
import { varsSchema } from "./vars/schema";
import { wordRound } from "./word";

/** In the order of the settings tab. */
export const FEATURES: readonly FeatureDefinition[] = [
  marks,
  highlighting,
  { ...colors, schema: colorsSchema },
  { ...styles, schema: stylesSchema },
  wordRound,
  { ...cards, schema: cardsSchema },
  annotate,
  markCommands,
  trackedChanges,
  suggestingMode,
  compare,
  { ...readingMarks, schema: readingMarksSchema },
  undo,
  sidebar,
  embed,
  markLinks,
  exportNote,
  dataview,
  obsidianCli,
  indexStatus,
  importedComments,
  { ...formatting, schema: formattingSchema },
  { ...rules, schema: rulesSchema },
  { ...vars, schema: varsSchema },
  { ...outline, schema: outlineSchema },
  { ...noteIds, schema: noteIdsSchema },
  { ...suggestions, schema: suggestionsSchema },
  suggestionsOffer,
];
