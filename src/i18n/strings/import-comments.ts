import type { Strings } from "./entry";

export const imports = {
  "Import comments from other plugins": { zh: "从其他插件导入评论" },
  "Import comments": { zh: "导入评论" },
  "Looking for comments": { zh: "正在查找评论" },
  "There is nothing new to import.": { zh: "没有新的内容可导入。" },
  "Nothing to import was found. Inkmark looked for the data of {plugins}.": {
    zh: "未找到可导入的内容。Inkmark 已查找 {plugins} 的数据。",
  },

  // The preview.
  "These will be written into your notes. The other plugins’ files stay as they are.": {
    zh: "以下内容将写入你的笔记。其他插件的文件保持原样。",
  },
  "{additions} for {notes}.": { zh: "{additions}，涉及 {notes}。" },
  "{count} cannot be placed, and will go into a report note.": {
    one: "{count} cannot be placed, and will go into a report note.",
    zh: "有 {count} 项无法放置，将写入一篇报告笔记。",
  },
  "{count} were imported before.": { one: "{count} was imported before.", zh: "有 {count} 项此前已导入。" },
  "Inkmark reads these as they are. Once they are converted, that plugin no longer does.": {
    zh: "Inkmark 无需转换即可读取这些内容。转换后，该插件将无法再读取它们。",
  },
  "These files could not be read in full:": { zh: "以下文件未能完整读取：" },
  "It is damaged: it is not valid JSON in UTF-8 or UTF-16.": {
    zh: "文件已损坏：不是以 UTF-8 或 UTF-16 编码的有效 JSON。",
  },
  "Some of it is not as its plugin writes it. The rest was read.": {
    zh: "部分内容与该插件的格式不符。其余内容已读取。",
  },
  "It could not be read.": { zh: "无法读取该文件。" },

  // The result.
  "Imported {additions} into {notes}.": { zh: "已将 {additions}导入 {notes}。" },
  "No note was changed.": { zh: "没有修改任何笔记。" },
  "{count} could not be placed, and are in “{path}”.": {
    one: "{count} could not be placed, and is in “{path}”.",
    zh: "有 {count} 项无法放置，已写入“{path}”。",
  },
  "{count} could not be placed, and the report could not be saved: {error}": {
    one: "{count} could not be placed, and the report could not be saved: {error}",
    zh: "有 {count} 项无法放置，且报告无法保存：{error}",
  },

  // The report note.
  "Unplaced comments": { zh: "未放置的评论" },
  "Inkmark could not place these in their notes. The plugins that they came from still have them.": {
    zh: "Inkmark 无法将以下内容放入对应的笔记。它们仍保留在原来的插件中。",
  },
  "Unknown note": { zh: "未知笔记" },
  "Its note was not found, or could not be read.": { zh: "找不到或无法读取它所属的笔记。" },
  "HiNote keeps these notes’ comments in one file, and it is not clear which note is meant.": {
    zh: "HiNote 将这些笔记的评论存放在同一个文件中，无法确定属于哪一篇。",
  },
  "The note has no such highlight.": { zh: "笔记中没有这处高亮。" },
  "The note no longer has this text.": { zh: "笔记中已没有这段文字。" },
  "The note has this text several times, and it is not clear which is meant.": {
    zh: "这段文字在笔记中出现了多次，无法确定是哪一处。",
  },
  "The highlight has another colour.": { zh: "该高亮已有其他颜色。" },
  "It overlaps another highlight.": { zh: "它与另一处高亮重叠。" },
  "It would not be read as a comment there.": { zh: "写在该处将无法被识别为评论。" },
} satisfies Strings;
