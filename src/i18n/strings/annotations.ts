import type { Strings } from "./entry";

export const annotations = {
  "These words have “{id}” already.": { zh: "这些文字已有“{id}”。" },
  "These words had “{id}” already, so the annotations are now one.": { zh: "这些文字已有“{id}”，因此标注已合为一个。" },
  "{count} repeats on the same words were merged.": {
    one: "{count} repeat on the same words was merged.",
    zh: "其中 {count} 个与同一标识符的另一标注重叠，已与之合并。",
  },
  "They will merge with the existing {ids}. A passage that has both is then counted once.": {
    zh: "它们将与现有的{ids}合并。同时带有两者的段落只计一次。",
  },
  "“{id}”": { zh: "“{id}”" },
  Merge: { zh: "合并" },
  "Change identifier": { zh: "更改标识符" },
  "Written that way, it would no longer read the same.": { zh: "这样写会改变它的读法。" },
  "Changed {count} annotations to “{id}”.": {
    one: "Changed {count} annotation to “{id}”.",
    zh: "{count} 个标注现在使用“{id}”。",
  },
  "Give {count} annotations the identifier…": {
    one: "Give {count} annotation the identifier…",
    zh: "将 {count} 个标注的标识符改为…",
  },
  "Marks that share words with an identifier": { zh: "与某个标识符的文字重叠的标记" },
  Total: { zh: "合计" },
  "Counts of marks. Enter lists those of a cell.": { zh: "标记的数量。按 Enter 列出某个单元格的标记。" },
  "Close this list": { zh: "关闭此列表" },
  "Copy table as {format}": { zh: "将表格复制为 {format}" },
  "Copied the table as {format}.": { zh: "已将表格复制为 {format}。" },
  "No highlights to count.": { zh: "没有可统计的高亮。" },
  "No annotations to count.": { zh: "没有可统计的标注。" },
  "“columns:” is for a table. Add the line “view: table”.": { zh: "“columns:”只用于表格。请添加一行“view: table”。" },
  "In a table, “group:” takes identifier or color, and “columns:” takes note or folder.": {
    zh: "在表格中，“group:”可取 identifier 或 color，“columns:”可取 note 或 folder。",
  },
  "Count in a table": { zh: "用表格统计" },
  "Choose rows and columns": { zh: "选择行和列" },
  Rows: { zh: "行" },
  Columns: { zh: "列" },
  "Copy as a live table for a note": { zh: "复制为可放入笔记的动态表格" },
  "Copied. Paste it into a note, where it stays up to date.": { zh: "已复制。粘贴到笔记中后，它会自动更新。" },
  Folder: { zh: "文件夹" },
  "Show identifiers": { zh: "显示标识符" },
  "Labels each annotation in the margin, with a stripe along its lines.": {
    zh: "在页边为每个标注显示标签，并沿其各行画一条色带。",
  },
  Always: { zh: "始终" },
  "Where the cursor is": { zh: "仅在光标处" },
  Never: { zh: "从不" },
  "The annotation “{id}”…": { zh: "标注“{id}”…" },
  "Vault root": { zh: "仓库根目录" },
  "Exporting lists of marks": { zh: "导出标记列表" },
} satisfies Strings;
