import type { Strings } from "./entry";

export const scripting = {
  "{option} needs some text.": { zh: "{option} 需要一些文本。" },
  "{option} needs the new text, which may be empty.": { zh: "{option} 需要新文本，可以为空。" },
  "{option} needs a name.": { zh: "{option} 需要一个名字。" },
  "{option} needs a whole number, from 1.": { zh: "{option} 需要一个从 1 起的整数。" },
  "{option} needs some text, unless you give {other}.": { zh: "{option} 需要一些文本，除非给出 {other}。" },
  "{option} needs true or false.": { zh: "{option} 需要 true 或 false。" },
  "{option} and {other} cannot be given together.": { zh: "{option} 和 {other} 不能同时给出。" },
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
  "The note has no text to comment on.": { zh: "这篇笔记没有可评论的文本。" },
  "There is no comment on the whole note, so there is no thread to close.": {
    zh: "没有针对整篇笔记的评论，因此没有可结束的讨论。",
  },
  "The thread on the whole note is not at that place, but elsewhere.": {
    zh: "针对整篇笔记的讨论不在指定位置，而在别处。",
  },
  "The whole note has several threads. Choose one by its line.": { zh: "整篇笔记有多个讨论。请按行选择一个。" },
  "No tracked change has the text.": { zh: "没有修订包含该文本。" },
  "No tracked change by {author} has the text.": { zh: "{author} 的修订中没有包含该文本的。" },

  // Many operations at once.
  "The operations must be a list.": { zh: "操作必须是一个列表。" },
  "An operation must be an object.": { zh: "操作必须是一个对象。" },
  "action must be one of {choices}.": { zh: "action 必须是 {choices} 之一。" },
  "{action} does not take {option}. It takes {choices}.": { zh: "{action} 不接受 {option}，只接受 {choices}。" },
  "{count} operations failed, so nothing was written.": {
    one: "{count} operation failed, so nothing was written.",
    zh: "有 {count} 项操作失败，因此未写入任何内容。",
  },

  // Comparing.
  "{path} has no checkpoint. Set one in Obsidian, or name a second note.": {
    zh: "{path} 没有检查点。请在 Obsidian 中设置一个，或指定第二篇笔记。",
  },
  "{option} needs the path of a note, ending in .md.": { zh: "{option} 需要一个以 .md 结尾的笔记路径。" },
  "{path} exists, and is neither of the two versions.": { zh: "{path} 已存在，且不是这两个版本之一。" },
  "Give a second note or newText, and not both.": { zh: "请给出第二篇笔记或 newText，不能同时给出。" },

  // Obsidian's command line.
  "List the vault’s marks": { zh: "列出仓库中的标记" },
  "List only the marks that match": { zh: "只列出匹配的标记" },
  "How to print them": { zh: "输出格式" },
} satisfies Strings;
