import type { Strings } from "./entry";

export const rules = {
  // The feature and its settings page.
  "Marks of your own": { zh: "自定义标记" },
  "Style text by regex rules, and by wrappers that a :::vars block defines.": {
    zh: "用正则规则，以及 :::vars 块中定义的包裹符为文本设置样式。",
  },
  "Regex rules": { zh: "正则规则" },
  "Style or list any text that matches a pattern.": { zh: "为匹配表达式的任意文本设置样式，或将其列出。" },
  "{count} rules": { one: "{count} rule", zh: "{count} 条规则" },
  Rules: { zh: "规则" },
  "No rules yet. Add one to colour every TODO, or to give ++text++ a style. There can be {limit}.": {
    zh: "还没有规则。添加一条，即可为每个 TODO 着色，或为 ++文本++ 设置样式。最多可有 {limit} 条。",
  },
  "Add rule": { zh: "添加规则" },
  "Use this rule": { zh: "启用此规则" },
  Edit: { zh: "编辑" },
  Resume: { zh: "恢复" },
  "Delete rule": { zh: "删除规则" },
  "Delete “{name}”? Your notes do not change.": { zh: "要删除“{name}”吗？你的笔记不会改变。" },
  "It is off, since {name} is not valid.": { zh: "由于 {name} 无效，此规则已关闭。" },
  "Not used: only the first {limit} rules are.": { zh: "未使用：只有前 {limit} 条规则会生效。" },
  Advanced: { zh: "高级" },
  "Property for conditions": { zh: "条件所用的属性" },
  "The note property that a rule's property conditions look at.": { zh: "规则的属性条件所检查的笔记属性。" },
  "Open and close tags": { zh: "起始和结束标签" },
  "How a pattern marks the parts that hide. (.*?) stands for the part. Your rules are rewritten to match.": {
    zh: "表达式如何标出要隐藏的部分。(.*?) 代表该部分。你的规则会随之改写。",
  },
  "Open tag": { zh: "起始标签" },
  "Close tag": { zh: "结束标签" },
  Apply: { zh: "应用" },

  // The dialog for one rule.
  "New rule": { zh: "新建规则" },
  "Edit rule": { zh: "编辑规则" },
  Pattern: { zh: "表达式" },
  "A JavaScript regex, without slashes. Open and close parts can hide: {example}": {
    zh: "JavaScript 正则表达式，不带斜杠。起始和结束部分可以隐藏：{example}",
  },
  "Try it": { zh: "试一试" },
  "Sample text": { zh: "示例文本" },
  "TODO: ask @sam about ++this part++. // A remark": { zh: "TODO: 向 @sam 询问++这一部分++。// 一条备注" },
  "{count} matches": { one: "{count} match", zh: "{count} 处匹配" },
  "Text colour": { zh: "文字颜色" },
  "Background colour": { zh: "背景颜色" },
  None: { zh: "无" },
  "CSS class": { zh: "CSS 类" },
  "For your snippets. $1, $<name> and $& insert what was matched.": {
    zh: "供你的 CSS 代码片段使用。$1、$<name> 和 $& 会插入匹配到的内容。",
  },
  Identifier: { zh: "标识符" },
  "If set, matches are listed in the sidebar like annotations.": { zh: "设置后，匹配项会像标注一样列在侧边栏中。" },
  Name: { zh: "名称" },
  "Shown in the list of rules instead of the pattern.": { zh: "在规则列表中代替表达式显示。" },
  Flags: { zh: "修饰符" },
  "g finds every match, i ignores case, s lets a dot cross lines, u allows {escape}.": {
    zh: "g 查找所有匹配，i 忽略大小写，s 让点号跨行匹配，u 允许使用 {escape}。",
  },
  "Hide the open and close parts": { zh: "隐藏起始和结束部分" },
  "Where it applies": { zh: "适用范围" },
  "Reading view": { zh: "阅读视图" },
  "Live Preview": { zh: "实时预览" },
  "Source mode": { zh: "源码模式" },
  "Inside code": { zh: "代码内部" },
  "Only in some notes": { zh: "仅限部分笔记" },
  "Match a regex against the note's path or its “{property}” property.": {
    zh: "用正则表达式匹配笔记的路径或其“{property}”属性。",
  },
  "Add condition": { zh: "添加条件" },
  "Remove condition": { zh: "移除条件" },
  Condition: { zh: "条件" },
  "Path matches": { zh: "路径匹配" },
  "Path does not match": { zh: "路径不匹配" },
  "Property matches": { zh: "属性匹配" },
  "Property does not match": { zh: "属性不匹配" },

  // Faults in a rule or in the tags.
  "The pattern is empty.": { zh: "表达式为空。" },
  "It is longer than {limit} characters.": { zh: "长度超过了 {limit} 个字符。" },
  "Flags are g, i, m, s, u, v and y, each at most once, and not u with v.": {
    zh: "修饰符只能是 g、i、m、s、u、v 和 y，每个最多出现一次，且 u 与 v 不能同时使用。",
  },
  "“{value}” is not a colour. Write #d33, teal or rgb(0 128 128).": {
    zh: "“{value}”不是颜色。请写成 #d33、teal 或 rgb(0 128 128) 这样的形式。",
  },
  "An identifier has up to 100 characters, with no spaces and none of {symbols}.": {
    zh: "标识符最多 100 个字符，不能包含空格，也不能包含 {symbols}。",
  },
  "The condition “{value}” is not a valid regex:": { zh: "条件“{value}”不是有效的正则表达式：" },
  "{opener} has no {closer} after it.": { zh: "{opener} 后面缺少 {closer}。" },
  "The tag “{tag}” needs one (.*?) with text on both sides.": {
    zh: "标签“{tag}”需要恰好一个 (.*?)，且两侧都要有文本。",
  },
  "The tag “{tag}” may hold only plain text besides (.*?).": { zh: "标签“{tag}”中除 (.*?) 外只能有纯文本。" },
  "The open and close tags must start differently.": { zh: "起始标签和结束标签的开头必须不同。" },
  "The pattern of “{name}” holds text that would be taken for a tag.": {
    zh: "“{name}”的表达式中含有会被当作标签的文本。",
  },

  // A rule that is paused.
  "Paused because its pattern took too long.": { zh: "已暂停，因为其表达式耗时过长。" },
  "Paused because its pattern is too complex.": { zh: "已暂停，因为其表达式过于复杂。" },
  "Paused because its pattern needs a background worker, which this device does not allow.": {
    zh: "已暂停，因为其表达式需要后台线程，而此设备不允许使用。",
  },
  "This rule would be paused because its pattern took too long.": { zh: "此规则会被暂停，因为其表达式耗时过长。" },
  "This rule would be paused because its pattern is too complex.": { zh: "此规则会被暂停，因为其表达式过于复杂。" },
  "This rule would be paused because its pattern needs a background worker, which this device does not allow.": {
    zh: "此规则会被暂停，因为其表达式需要后台线程，而此设备不允许使用。",
  },
  "Inkmark paused the rule “{name}” at “{path}” because its pattern took too long.": {
    zh: "Inkmark 在处理“{path}”时暂停了规则“{name}”，因为其表达式耗时过长。",
  },
  "Inkmark paused the rule “{name}” at “{path}” because its pattern is too complex.": {
    zh: "Inkmark 在处理“{path}”时暂停了规则“{name}”，因为其表达式过于复杂。",
  },
  "Inkmark paused the rule “{name}” at “{path}” because its pattern needs a background worker, which this device does not allow.":
    { zh: "Inkmark 在处理“{path}”时暂停了规则“{name}”，因为其表达式需要后台线程，而此设备不允许使用。" },
  "Edit or resume it in the settings.": { zh: "请在设置中编辑或恢复它。" },

  // Import and export.
  "Import and export": { zh: "导入和导出" },
  "Import rules": { zh: "导入规则" },
  "Add rules that Inkmark or Regex Mark saved.": { zh: "添加由 Inkmark 或 Regex Mark 保存的规则。" },
  "From Regex Mark": { zh: "从 Regex Mark 导入" },
  "From a file": { zh: "从文件导入" },
  "Imported {count} rules.": { one: "Imported {count} rule.", zh: "已导入 {count} 条规则。" },
  "No rules were imported.": { zh: "未导入任何规则。" },
  "“{name}” is too large to be a list of rules.": { zh: "“{name}”太大，不可能是规则列表。" },
  "This is not a rule, a list of rules or a Regex Mark export.": {
    zh: "这不是规则、规则列表或 Regex Mark 的导出文件。",
  },
  "Rule {number} was skipped.": { zh: "已跳过第 {number} 条规则。" },
  "It is not a rule.": { zh: "它不是规则。" },
  "“{path}” should be {expected}, not {received}.": { zh: "“{path}”应为 {expected}，而不是 {received}。" },
  "“{name}”:": { zh: "“{name}”：" },
  "“{name}” is already here.": { zh: "“{name}”已存在。" },
  "There can be at most {limit} rules.": { zh: "最多只能有 {limit} 条规则。" },
  "The imported rules looked at the property “{theirs}”. Here they look at “{ours}”.": {
    zh: "导入的规则原本检查属性“{theirs}”，在这里则检查“{ours}”。",
  },
  "Export rules": { zh: "导出规则" },
  "As JSON, to share or to keep.": { zh: "导出为 JSON，便于分享或留存。" },
  Copy: { zh: "复制" },
  "Copied the rules.": { zh: "已复制规则。" },
  "Save to the vault": { zh: "保存到仓库" },
  "Saved the rules as “{path}” in the vault's folder.": { zh: "已将规则保存为仓库文件夹中的“{path}”。" },
  "Could not save “{path}”: {error}": { zh: "无法保存“{path}”：{error}" },
  "This rule draws nothing: it is off in every view.": { zh: "此规则不会显示任何效果：它在所有视图中都已关闭。" },
  "This rule draws nothing. Give it a colour, a CSS class or an identifier.": {
    zh: "此规则不会显示任何效果。请为它设置颜色、CSS 类或标识符。",
  },
} satisfies Strings;
