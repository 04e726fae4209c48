import type { Strings } from "./entry";

export const scripting = {
  "{option} needs some text.": { zh: "{option} 需要一些文本。" },
  "{option} needs the new text, which may be empty.": { zh: "{option} 需要新文本，可以为空。" },
  "{option} needs a name.": { zh: "{option} 需要一个名字。" },
  "{option} needs a whole number, from 1.": { zh: "{option} 需要一个从 1 起的整数。" },
  "The vault has no note at {path}.": { zh: "仓库中没有位于 {path} 的笔记。" },
  "This note is a drawing, which cannot hold marks.": { zh: "这篇笔记是绘图，无法包含标记。" },
  "This note is too long or too deeply nested to be read in full.": { zh: "这篇笔记过长或嵌套过深，无法完整读取。" },
  "The text was not found. Case counts, and parts of words, comments and properties do not.": {
    zh: "未找到该文本。查找区分大小写，且不包括单词的一部分、评论和属性。",
  },
  "The text is not at that place, but elsewhere.": { zh: "该文本不在指定位置，而在别处。" },
  "No mark has the text, so there is no thread to close.": { zh: "没有标记包含该文本，因此没有可结束的讨论。" },
  "The text is in {count} places. Choose one by its line and column, or quote more of it.": {
    one: "The text is in {count} place. Choose one by its line and column, or quote more of it.",
    zh: "该文本出现在 {count} 处。请按行和列选择一处，或引用更多文本。",
  },
  "That change reaches across markup. Give the old and the new text as they are written.": {
    zh: "该修改跨越了格式标记。请按源文本的写法给出旧文本和新文本。",
  },

  // Obsidian's command line.
  "List the vault’s marks": { zh: "列出仓库中的标记" },
  "List only the marks that match": { zh: "只列出匹配的标记" },
  "How to print them": { zh: "输出格式" },
} satisfies Strings;
