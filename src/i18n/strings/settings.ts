import type { Strings } from "./entry";

export const settings = {
  Features: { zh: "功能" },
  "It must be text.": { zh: "必须是文本。" },
  "It must be true or false.": { zh: "必须是 true 或 false。" },
  "It must be a number.": { zh: "必须是数字。" },
  "It must be a whole number.": { zh: "必须是整数。" },
  "It must be a list, in square brackets.": { zh: "必须是用方括号括起的列表。" },
  "It must be a group of settings, in curly brackets.": { zh: "必须是用花括号括起的一组设置。" },
  "It must be one of {choices}.": { zh: "必须是 {choices} 之一。" },
  "It must be at least {limit}.": { zh: "不能小于 {limit}。" },
  "It must be at most {limit}.": { zh: "不能大于 {limit}。" },
  "Its “{field}” is missing or not valid.": { zh: "其中的“{field}”缺失或无效。" },
  "The file is not valid JSON at line {line}.": { zh: "该文件第 {line} 行不是有效的 JSON。" },
  "This is not valid JSON: {error}": { zh: "这不是有效的 JSON：{error}" },

  "Identifiers are not completed.": { zh: "不会自动补全标识符。" },
  "Any text in the excluded folders still counts as one.": { zh: "“排除的文件夹”中的所有文本仍会被视为文件夹。" },
  "Any text in the marker patterns still counts as one.": { zh: "“程序标记模式”中的所有文本仍会被视为模式。" },
  "Smart formatting is off.": { zh: "智能格式已关闭。" },
  "Typing = does not wrap the selection.": { zh: "输入 = 不会包裹所选文本。" },
  "Marks of your own are off.": { zh: "自定义标记已关闭。" },
  "The rule “{name}” is off.": { zh: "规则“{name}”已关闭。" },
  "{count} rules are off.": { one: "{count} rule is off.", zh: "{count} 条规则已关闭。" },
  "Colour wrappers are off.": { zh: "颜色包裹符已关闭。" },
  "Text wrappers are off.": { zh: "文本包裹符已关闭。" },
  "Note ids are off.": { zh: "笔记 ID 已关闭。" },
  "No note gets an id automatically.": { zh: "不会自动为任何笔记添加 ID。" },
  "Suggested edits are off.": { zh: "修改建议已关闭。" },
  "Only a passage's own section is sent with it.": { zh: "只会随段落发送它所在的章节。" },
  "No config file is read or changed.": { zh: "不会读取或修改任何配置文件。" },

  "Inkmark could not read its data.json, and keeps the settings it had. If you change one, the file is kept as data.json.bak.":
    { zh: "Inkmark 无法读取其 data.json，将沿用原有设置。如果你更改设置，该文件会另存为 data.json.bak。" },
  "Inkmark could not read its data.json, so it is using the default settings.": {
    zh: "Inkmark 无法读取其 data.json，因此正在使用默认设置。",
  },
  "Inkmark could not save its settings: {error}": { zh: "Inkmark 无法保存设置：{error}" },
  "Inkmark cannot use what is stored for {names}.": { zh: "Inkmark 无法使用 {names} 的已存值。" },
  "Inkmark cannot use what is stored for {names}, and {count} others.": {
    one: "Inkmark cannot use what is stored for {names}, and {count} other.",
    zh: "Inkmark 无法使用 {names} 及另外 {count} 项的已存值。",
  },
  "What is stored for {name} is not valid.": { zh: "{name} 的已存值无效。" },
  "This has no effect while a setting that it depends on is not valid.": {
    zh: "此项依赖的某个设置无效，因此暂不生效。",
  },
  "See “{page}” in Inkmark's settings.": { zh: "请查看 Inkmark 设置中的“{page}”。" },
  "{path} could not be read.": { zh: "无法读取 {path}。" },
  "This vault has no settings from {name}: {path} does not exist.": {
    zh: "此仓库中没有 {name} 的设置：{path} 不存在。",
  },

  "Settings to mend": { zh: "待修复的设置" },
  "Some stored values are not valid. What depends on them stays off for now.": {
    zh: "部分已存值无效，依赖它们的功能暂时保持关闭。",
  },
  "{count} values": { one: "{count} value", zh: "{count} 个值" },
  "Every setting is valid.": { zh: "所有设置均有效。" },
  "The file could not be read as settings. Until it is mended the defaults apply.": {
    zh: "无法从该文件读取设置。修复之前将使用默认值。",
  },
  "It is not used.": { zh: "该值不会被使用。" },
  "Stored value of {name}": { zh: "{name} 的已存值" },
  "Remove stored value": { zh: "移除已存值" },
  "Remove what is stored for {name}?": { zh: "要移除 {name} 的已存值吗？" },
  "The rest of its list will apply without it.": { zh: "列表中的其余项将继续生效。" },
  "The defaults will apply.": { zh: "将使用默认值。" },
  "The default will apply: {value}.": { zh: "将使用默认值：{value}。" },

  "Add folder": { zh: "添加文件夹" },
  "Choose a folder…": { zh: "选择文件夹…" },
  "/ (the whole vault)": { zh: "/（整个仓库）" },
  "The whole vault.": { zh: "整个仓库。" },
  "The vault has no such folder.": { zh: "仓库中没有此文件夹。" },

  "Turn on AI suggested edits": { zh: "开启 AI 修改建议" },
  "Turn on": { zh: "开启" },
  "Choose a provider under “Suggested edits” in Inkmark's settings.": { zh: "请在 Inkmark 设置的“修改建议”中选择提供方。" },
  "Dash outliner": { zh: "短横线大纲" },
  "Draw lines that start with -, -- or --- as the levels of an outline.": {
    zh: "将以 -、-- 或 --- 开头的行显示为大纲的各个层级。",
  },
} satisfies Strings;
