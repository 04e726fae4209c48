import type { Strings } from "./entry";

export const vars = {
  // A block in a note.
  "Vars: {contents}": { zh: "变量：{contents}" },
  "Vars: empty": { zh: "变量：空" },
  "{first}, {second}": { zh: "{first}、{second}" },
  "{count} colours": { one: "{count} colour", zh: "{count} 种颜色" },
  "{count} styles": { one: "{count} style", zh: "{count} 个样式" },
  "{count} sizes": { one: "{count} size", zh: "{count} 个尺寸" },
  "{count} problems": { one: "{count} problem", zh: "{count} 个问题" },
  "Fold this block": { zh: "折叠此块" },
  "Change this colour": { zh: "更改此颜色" },
  "The colour was not changed, because its line has changed.": { zh: "颜色未更改，因为它所在的行已发生变化。" },

  // Why a block or a line is not used.
  "End this block with a line of ::: within {count} characters.": {
    one: "End this block with a line of ::: within {count} character.",
    zh: "请在 {count} 个字符以内，用单独一行 ::: 结束此块。",
  },
  "Only a note's first {limit} blocks are used.": { zh: "每篇笔记只有前 {limit} 个块会生效。" },
  "A block holds up to {limit} definitions.": { zh: "一个块最多包含 {limit} 条定义。" },
  "The sections are ##colors and ##text.": { zh: "分区只能是 ##colors 或 ##text。" },
  "Write a key, = and a value, such as () = red.": { zh: "请依次写出键、= 和值，例如 () = red。" },
  "There is no value after the =.": { zh: "= 后面没有值。" },
  '“{key}” is no wrapper or name. Write two symbols, such as () or "", or letters, such as hh.': {
    zh: '“{key}”不是包裹符或名称。请写两个符号（如 () 或 ""）或字母（如 hh）。',
  },
  "{key} cannot be a wrapper, because Markdown needs it.": { zh: "{key} 不能用作包裹符，因为 Markdown 要用到它。" },
  "--{name} belongs to Obsidian, a theme or a plugin, so a note cannot set it. Choose another name.": {
    zh: "--{name} 属于 Obsidian、主题或插件，笔记不能设置它。请换一个名称。",
  },
  "“{value}” is not a colour. Write #ef4444, teal or rgb(0 128 128).": {
    zh: "“{value}”不是颜色。请写成 #ef4444、teal 或 rgb(0 128 128) 这样的形式。",
  },
  "“{value}” is not a style. Write one word, such as bold. Colours go under ##colors.": {
    zh: "“{value}”不是样式。请写一个单词，例如 bold。颜色应写在 ##colors 下。",
  },
  "“{value}” is not a size of up to 200px, such as 24 or 1.5em.": {
    zh: "“{value}”不是 200px 以内的尺寸（如 24 或 1.5em）。",
  },
  "“{value}” is not a colour or a size of up to 200px, such as 24 or 1.5em.": {
    zh: "“{value}”既不是颜色，也不是 200px 以内的尺寸（如 24 或 1.5em）。",
  },
  "Line {number} is not used.": { zh: "第 {number} 行未生效。" },

  // The settings page.
  Wrappers: { zh: "包裹符" },
  "Colours and text styles from :::vars blocks.": { zh: "来自 :::vars 块的颜色和文本样式。" },
  Colours: { zh: "颜色" },
  "Colour wrappers, colour variables and swatches.": { zh: "颜色包裹符、颜色变量和色块。" },
  "Text styles": { zh: "文本样式" },
  "Text wrappers and size variables.": { zh: "文本包裹符和尺寸变量。" },
  "Vault-wide defaults": { zh: "全仓库默认值" },
  "Written like the inside of a :::vars block. They apply to every note, and a note's own block overrides them.": {
    zh: "写法与 :::vars 块的内容相同。它们适用于每篇笔记，笔记自己的块会覆盖它们。",
  },
  "Import from Concrete": { zh: "从 Concrete 导入" },
  "Takes its three switches, and adds its global variables to the defaults.": {
    zh: "沿用它的三个开关，并把它的全局变量添加到默认值中。",
  },
  "Imported Concrete's settings.": { zh: "已导入 Concrete 的设置。" },
  "Nothing was imported.": { zh: "未导入任何内容。" },
  "The file holds none of Concrete's settings.": { zh: "该文件中没有 Concrete 的任何设置。" },
  "“{key}” was skipped: it is neither true nor false.": { zh: "已跳过“{key}”：它既不是 true 也不是 false。" },
  "“{key}” was skipped: it is not text.": { zh: "已跳过“{key}”：它不是文本。" },
  "“{style}” is no colour or built-in style, and no CSS snippet defines it.": {
    zh: "“{style}”不是颜色或内置样式，也没有 CSS 片段定义它。",
  },
} satisfies Strings;
