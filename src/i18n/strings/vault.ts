import type { Strings } from "./entry";

export const vault = {
  // Why a note was not changed: with its name, and without for a list that gives the name.
  "“{path}” is not saved as UTF-8, so changing it would damage its text. Convert it to UTF-8 first.": {
    zh: "“{path}”不是以 UTF-8 编码保存的，修改会损坏其中的文字。请先将其转换为 UTF-8。",
  },
  "It is not saved as UTF-8, so changing it would damage its text. Convert it to UTF-8 first.": {
    zh: "该笔记不是以 UTF-8 编码保存的，修改会损坏其中的文字。请先将其转换为 UTF-8。",
  },
  "“{path}” may not be saved as UTF-8, and is still being checked. Try again in a moment.": {
    zh: "“{path}”可能不是以 UTF-8 编码保存的，目前仍在检查。请稍后再试。",
  },
  "It may not be saved as UTF-8, and is still being checked. Try again in a moment.": {
    zh: "该笔记可能不是以 UTF-8 编码保存的，目前仍在检查。请稍后再试。",
  },
  "“{path}” has changed since, so it was left as it is.": { zh: "“{path}”此后已有改动，因此保持原样。" },
  "It has changed since, so it was left as it is.": { zh: "该笔记此后已有改动，因此保持原样。" },
  "The text has changed since, so it was left as it is.": { zh: "文本此后已有改动，因此保持原样。" },
  "“{path}” no longer exists.": { zh: "“{path}”已不存在。" },
  "Marks on a canvas can only be changed there.": { zh: "白板上的标记只能在白板中修改。" },
  "It no longer exists.": { zh: "该笔记已不存在。" },
  "“{path}” could not be changed: {error}": { zh: "无法修改“{path}”：{error}" },
  "It could not be changed: {error}": { zh: "无法修改该笔记：{error}" },

  // Why a note was not indexed.
  "it is longer than {millions} million characters": { zh: "该笔记的长度超过了 {millions},000,000 个字符" },
  "it nests quotes, lists or marks more than {levels} levels deep": {
    zh: "该笔记中引用、列表或标记的嵌套超过了 {levels} 层",
  },
  "it is not a valid canvas file": { zh: "它不是有效的白板文件" },
  "it is not saved as UTF-8": { zh: "该笔记不是以 UTF-8 编码保存的" },
  "{path}: not indexed in full, because it is longer than {millions} million characters": {
    zh: "{path}：长度超过了 {millions},000,000 个字符，因此未完整索引",
  },
  "{path}: not indexed in full, because it nests quotes, lists or marks more than {levels} levels deep": {
    zh: "{path}：引用、列表或标记的嵌套超过了 {levels} 层，因此未完整索引",
  },
  "{path}: not indexed in full, because it is not saved as UTF-8": {
    zh: "{path}：不是以 UTF-8 编码保存的，因此未完整索引",
  },
  "{path}: not indexed in full, because {error}": { zh: "{path}：未完整索引，原因是：{error}" },
} satisfies Strings;
