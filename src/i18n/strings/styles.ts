import type { Strings } from "./entry";

export const styles = {
  "Annotation styles": { zh: "标注样式" },
  "Colours and sizes for each identifier, and how delimiters show.": {
    zh: "每个标识符的颜色和字号，以及分隔符的显示方式。",
  },
  "Hide delimiters": { zh: "隐藏分隔符" },
  "Hide an annotation's brackets and identifier in Live Preview and Reading view.": {
    zh: "在实时预览和阅读视图中隐藏标注的括号和标识符。",
  },
  "Toggle delimiter visibility of annotations": { zh: "切换标注定界符的显示" },
  "Colour delimiters": { zh: "为分隔符着色" },
  "Give the brackets and identifier the annotation's colour while they show.": {
    zh: "括号和标识符显示时，使用标注的颜色。",
  },
  "Toggle delimiter formatting of annotations": { zh: "切换标注定界符的格式" },
  "Style annotated text": { zh: "为标注文本应用样式" },
  "Give annotated text its identifier's colours and size.": { zh: "让标注文本使用其标识符的颜色和字号。" },
  "Toggle text formatting of annotations": { zh: "切换标注文本的格式" },
  "{name}: on.": { zh: "{name}：已开启。" },
  "{name}: off.": { zh: "{name}：已关闭。" },
  "Take styles from": { zh: "样式来源" },
  "These settings": { zh: "此处的设置" },
  "A table in the vault": { zh: "仓库中的表格" },

  Identifiers: { zh: "标识符" },
  "Every identifier has an automatic colour. Add one, or a wildcard such as math/*, to choose your own.": {
    zh: "每个标识符都有自动分配的颜色。添加标识符或 math/* 之类的通配符，即可自选颜色。",
  },
  "Add style": { zh: "添加样式" },
  "Identifier, or parent/*": { zh: "标识符，或 parent/*" },
  "“{id}” has a style already.": { zh: "“{id}”已有样式。" },
  "Removed the style of “{id}”.": { zh: "已移除“{id}”的样式。" },
  "Font colour": { zh: "文字颜色" },
  "Pick font colour": { zh: "选择文字颜色" },
  Background: { zh: "背景" },
  "Pick background": { zh: "选择背景" },
  Size: { zh: "字号" },
  Example: { zh: "示例" },
  "{name}:": { zh: "{name}：" },

  "Config file": { zh: "配置文件" },
  "A note with a table of Identifier, Font Color, Background Color and Font Size. It is read again on every save.": {
    zh: "一篇含有表格的笔记，表头为 Identifier、Font Color、Background Color 和 Font Size。每次保存后都会重新读取。",
  },
  "Create or update config file": { zh: "创建或更新配置文件" },
  "Create or update style config file": { zh: "创建或更新样式配置文件" },
  "Adds the styles from these settings and fills the Example column. The rest of the note stays.": {
    zh: "添加此处设置的样式并填写 Example 列。笔记的其余内容保持不变。",
  },
  "Create or update": { zh: "创建或更新" },
  "No config file was changed.": { zh: "未修改任何配置文件。" },
  "Updated “{path}”.": { zh: "已更新“{path}”。" },
  "Created “{path}”.": { zh: "已创建“{path}”。" },
  "“{path}” could not be created: the path must stay inside the vault.": {
    zh: "无法创建“{path}”：路径必须位于仓库之内。",
  },
  "“{path}” could not be created: {error}": { zh: "无法创建“{path}”：{error}" },

  "Styles in {path}:": { zh: "{path} 中的样式：" },
  "This file does not exist. Create it from Inkmark's settings.": { zh: "此文件不存在。请在 Inkmark 设置中创建。" },
  "It could not be read: {error}": { zh: "无法读取：{error}" },
  "Some letters cannot be read. Save it as UTF-8.": { zh: "部分字符无法读取。请将文件另存为 UTF-8。" },
  "It has no table with an Identifier column and a colour or size column.": {
    zh: "其中没有同时含 Identifier 列和颜色或字号列的表格。",
  },
  "Line {line}: the identifier is missing.": { zh: "第 {line} 行：缺少标识符。" },
  "Line {line}: “{id}” is not an identifier. It may have no spaces and none of {signs}.": {
    zh: "第 {line} 行：“{id}”不是标识符。标识符不能含有空格或 {signs}。",
  },
  "Line {line} ({id}), {column}: “{value}” is not valid.": { zh: "第 {line} 行（{id}）的 {column}：“{value}”无效。" },
  "…and {count} more problems.": { one: "…and {count} more problem.", zh: "……另有 {count} 个问题。" },

  "Import from Annotation Manager": { zh: "从 Annotation Manager 导入" },
  "Takes over its styles and its choice of config file.": { zh: "沿用它的样式和所选的配置文件。" },
  "Imported {count} styles.": { one: "Imported {count} style.", zh: "已导入 {count} 个样式。" },
  "Styles are read from {path}.": { zh: "样式读取自 {path}。" },
  "These were skipped:": { zh: "已跳过以下各项：" },
  "Annotation Manager's data.json holds no settings.": { zh: "Annotation Manager 的 data.json 中没有任何设置。" },
  "identifierStyles is not a map of identifiers to styles.": { zh: "identifierStyles 不是从标识符到样式的映射。" },
  "{key}: {value} is not valid.": { zh: "{key}：{value} 无效。" },
  "“{id}”: it has a style in Inkmark already.": { zh: "“{id}”：它在 Inkmark 中已有样式。" },
  "“{id}”: it has no style.": { zh: "“{id}”：它没有样式。" },
  "“{id}”: this is not an identifier.": { zh: "“{id}”：这不是标识符。" },
  "“{id}”, {column}: {value} is not valid.": { zh: "“{id}”的 {column}：{value} 无效。" },
} satisfies Strings;
