import type { Strings } from "./entry";

export const listModel = {
  // Regexes in a query.
  "{pattern} looks ahead, looks behind or refers back, which a search cannot do.": {
    zh: "{pattern} 使用了先行断言、后行断言或反向引用，搜索不支持这些写法。",
  },
  "{pattern} repeats too much to search with.": { zh: "{pattern} 的重复次数过多，无法用于搜索。" },
  "{pattern} is not a valid regex: {reason}": { zh: "{pattern} 不是有效的正则表达式：{reason}" },
  "The regex took too long, so marks are missing. Simplify it, or put a word or an operator before it.": {
    zh: "正则表达式耗时过长，部分标记未列出。请简化它，或在它前面加一个词或运算符。",
  },

  // What each operator finds.
  "Highlights of a colour": { zh: "某种颜色的高亮" },
  "Threads that are open, or done": { zh: "未完成或已完成的讨论" },
  "Comments by a person": { zh: "某人写的评论" },
  "Words in a comment": { zh: "评论中的文字" },
  "Annotations with an identifier": { zh: "使用某个标识符的标注" },
  "One kind of mark": { zh: "某一类标记" },
  "Marks with a comment, colour or identifier": { zh: "带有评论、颜色或标识符的标记" },
  "Part of the note's name": { zh: "笔记名称的一部分" },
  "Part of the note's path": { zh: "笔记路径的一部分" },
  "Notes with a tag": { zh: "带有某个标签的笔记" },
  "Part of the heading above": { zh: "上方标题的一部分" },

  // Groups and sorting.
  Author: { zh: "作者" },
  "Open or done": { zh: "是否完成" },
  "Marked text": { zh: "标记的文本" },
  "{count} done threads hidden": { one: "{count} done thread hidden", zh: "已隐藏 {count} 个已完成的讨论" },
  "No author": { zh: "未署名" },
  "No comments": { zh: "无评论" },
  "Open threads": { zh: "未完成的讨论" },
  "Done threads": { zh: "已完成的讨论" },

  // Colours.
  Pink: { zh: "粉色" },
  Cyan: { zh: "青色" },
  Grey: { zh: "灰色" },
  "Highlight colours": { zh: "高亮颜色" },
  "Say what each colour means, such as “Disagree”, and add colours of your own.": {
    zh: "为每种颜色注明含义（例如“不同意”），或添加你自己的颜色。",
  },
  "Labels in menus, lists and exports": { zh: "在菜单、列表和导出内容中显示的名称" },
  Label: { zh: "名称" },
  "Label of {color}": { zh: "{color} 的名称" },
  "Your own colours": { zh: "自定义颜色" },
  "A colour that you add joins the menus. Highlights in it are written as {tag}.": {
    zh: "添加的颜色会出现在菜单中。这种颜色的高亮会写成 {tag}。",
  },
  "Add colour": { zh: "添加颜色" },
  "That colour is in the menus already.": { zh: "菜单中已有该颜色。" },
  "“{value}” is not a colour. Use hex digits or a name, such as #2bb3a3 or teal.": {
    zh: "“{value}”不是颜色。请使用十六进制值或颜色名称，例如 #2bb3a3 或 teal。",
  },
  "Removed {color} from the menus. Its highlights stay.": { zh: "已从菜单中移除 {color}。已有的高亮保持不变。" },

  // A note with its threads as footnotes.
  "Export note with its comments as footnotes": { zh: "导出笔记，并将评论转为脚注" },
  "This note has no comments to turn into footnotes.": { zh: "这篇笔记没有可转为脚注的评论。" },
  "{name} with footnotes": { zh: "{name}（含脚注）" },
  "Exported {count} threads as footnotes to “{path}”.": {
    one: "Exported {count} thread as a footnote to “{path}”.",
    zh: "已将 {count} 个讨论以脚注形式导出到“{path}”。",
  },
} satisfies Strings;
