// The string table, in one file for each subject. A model translated the Chinese.
import { annotations } from "./annotations";
import { cards } from "./cards";
import { cleanCopy } from "./clean-copy";
import { comparing } from "./comparing";
import { trackedChanges } from "./tracked-changes";
import { imports } from "./import-comments";
import { readingMarks } from "./reading-marks";
import { otherTools } from "./other-tools";
import { common } from "./common";
import { edits } from "./edits";
import { list } from "./list";
import { listModel } from "./list-model";
import { marksAndSidebar } from "./marks-and-sidebar";
import { noteIds } from "./note-ids";
import { scripting } from "./scripting";
import { punctuation } from "./punctuation";
import { rows } from "./rows";
import { rules } from "./rules";
import { settings } from "./settings";
import { styles } from "./styles";
import { suggestions } from "./suggestions";
import { vars } from "./vars";
import { vault } from "./vault";
import { word } from "./word";

export const STRINGS = {
  ...annotations,
  ...cards,
  ...cleanCopy,
  ...comparing,
  ...trackedChanges,
  ...imports,
  ...readingMarks,
  ...otherTools,
  ...common,
  ...edits,
  ...list,
  ...listModel,
  ...marksAndSidebar,
  ...noteIds,
  ...scripting,
  ...punctuation,
  ...rows,
  ...rules,
  ...settings,
  ...styles,
  ...suggestions,
  ...vars,
  ...vault,
  ...word,
};
