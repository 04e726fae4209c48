import type { Strings } from "./entry";

export const suggestions = {
  "The mark on line {line} begins or ends inside other markup. Select the text to rewrite.": {
    zh: "第 {line} 行的标记在其他标记内部开始或结束。请选中要改写的文字。",
  },
  // Commands.
  "Ask AI for an edit…": { zh: "请 AI 修改…" },
  "Ask AI for an edit here…": { zh: "请 AI 修改此处…" },
  "Ask AI to edit the selection…": { zh: "请 AI 修改所选内容…" },
  "Ask AI to follow the instruction at the cursor": { zh: "请 AI 执行光标处的指令" },
  "Ask AI to follow all instructions in this note": { zh: "请 AI 执行此笔记中的所有指令" },
  "Preview all AI instructions in this note…": { zh: "预览此笔记中的所有 AI 指令…" },
  "Accept the AI suggestion at the cursor": { zh: "接受光标处的 AI 建议" },
  "Reject the AI suggestion at the cursor": { zh: "拒绝光标处的 AI 建议" },
  "Accept all suggestions from AI in this note": { zh: "接受此笔记中的所有 AI 建议" },
  "Reject all suggestions from AI in this note": { zh: "拒绝此笔记中的所有 AI 建议" },
  "Go to the next AI suggestion": { zh: "转到下一条 AI 建议" },
  "Go to the previous AI suggestion": { zh: "转到上一条 AI 建议" },
  "Cancel all AI requests": { zh: "取消所有 AI 请求" },

  // Asking.
  "Suggest an edit": { zh: "生成修改建议" },
  Instruction: { zh: "指令" },
  "What should change?": { zh: "需要怎样修改？" },
  Suggest: { zh: "生成建议" },
  "What is sent to Anthropic: {count} characters": {
    one: "What is sent to Anthropic: {count} character",
    zh: "将发送给 Anthropic 的内容：{count} 个字符",
  },
  "What is sent to {host}: {count} characters": {
    one: "What is sent to {host}: {count} character",
    zh: "将发送到 {host} 的内容：{count} 个字符",
  },
  "What is sent: {count} characters": { one: "What is sent: {count} character", zh: "将发送的内容：{count} 个字符" },
  Message: { zh: "消息" },
  "Message to {model}": { zh: "发给 {model} 的消息" },
  "Select some of the note’s text first. Properties are never sent.": {
    zh: "请先选中笔记的部分正文。属性绝不会被发送。",
  },
  "The instruction on line {line} has “model:{model}”, which is not a model name.": {
    zh: "第 {line} 行指令中的“model:{model}”不是有效的模型名称。",
  },
  "The instruction on line {line} does not say what to change.": { zh: "第 {line} 行的指令没有说明要修改什么。" },
  "The instruction on line {line} has no text between it and the previous heading or instruction.": {
    zh: "第 {line} 行的指令与上一个标题或指令之间没有文本。",
  },
  "The comment on line {line} has “model:{model}”, which is not a model name.": {
    zh: "第 {line} 行评论中的“model:{model}”不是有效的模型名称。",
  },
  "The comment on line {line} does not say what to change.": { zh: "第 {line} 行的评论没有说明要修改什么。" },
  "The comment on line {line} is on a mark with no text.": { zh: "第 {line} 行的评论所属的标记没有文本。" },
  "The instruction has “model:{model}”, which is not a model name.": {
    zh: "指令中的“model:{model}”不是有效的模型名称。",
  },
  "The instruction does not say what to change.": { zh: "指令没有说明要修改什么。" },
  "The instruction has no text to change.": { zh: "指令没有可修改的文本。" },
  "Some of this text already has a suggestion. Accept, reject or cancel that one first.": {
    zh: "这段文本的一部分已有建议。请先接受、拒绝或取消那条建议。",
  },
  "“{instruction}”: {reason}": { zh: "“{instruction}”：{reason}" },
  "Not sent: {count} further instructions.": {
    one: "Not sent: {count} further instruction.",
    zh: "另有 {count} 条指令未发送。",
  },

  // Reviewing.
  Queued: { zh: "排队中" },
  "Asking…": { zh: "正在请求…" },
  "Suggested edit": { zh: "修改建议" },
  Accept: { zh: "接受" },
  "Show change": { zh: "查看修改" },
  Reject: { zh: "拒绝" },
  "Asking for {count} suggestions…": { one: "Asking for {count} suggestion…", zh: "正在请求 {count} 条建议…" },
  "{count} suggestions to review": { one: "{count} suggestion to review", zh: "{count} 条建议待审阅" },
  "{count} suggestions to review in “{note}”.": {
    one: "{count} suggestion to review in “{note}”.",
    zh: "“{note}”中有 {count} 条建议待审阅。",
  },
  "The suggestion for “{instruction}” is stale: its text in “{note}” has changed.": {
    zh: "针对“{instruction}”的建议已失效：“{note}”中的对应文本已有改动。",
  },
  "This text is under review. Accept or reject the suggestion first.": {
    zh: "这段文本正在审阅中。请先接受或拒绝建议。",
  },

  // Replies that are not offered.
  "No reply came within {count} seconds. The timeout can be raised in the settings.": {
    one: "No reply came within {count} second. The timeout can be raised in the settings.",
    zh: "{count} 秒内未收到回复。可在设置中延长超时时间。",
  },
  "No reply came within {count} seconds.": {
    one: "No reply came within {count} second.",
    zh: "{count} 秒内未收到回复。",
  },
  "Trying again after {count} seconds.": { one: "Trying again after {count} second.", zh: "将在 {count} 秒后重试。" },
  "Try again in {count} seconds.": { one: "Try again in {count} second.", zh: "请在 {count} 秒后重试。" },
  "Try again in {count} minutes.": { one: "Try again in {count} minute.", zh: "请在 {count} 分钟后重试。" },
  "The reply ended early, so it is not offered.": { zh: "回复提前结束，因此不作为建议提供。" },
  "The reply mixes the passage with other text, so it is not offered.": {
    zh: "回复将段落与其他文本混在一起，因此不作为建议提供。",
  },
  "The reply has no place for a comment in the passage, so it is not offered.": {
    zh: "回复中无法保留段落里的评论，因此不作为建议提供。",
  },
  "The server seems to have read only {tokens} tokens of a longer request, so its reply is not offered. Send less context, or raise the model’s context length.":
    {
      zh: "服务器似乎只读取了请求中的 {tokens} 个词元，因此其回复不作为建议提供。请减少上下文，或增大模型的上下文长度。",
    },
  "The reply was cut off, so it is not offered. Try a shorter passage.": {
    zh: "回复被截断，因此不作为建议提供。请尝试较短的段落。",
  },
  "The reply ended early ({reason}), so it is not offered.": { zh: "回复提前结束（{reason}），因此不作为建议提供。" },
  "The reply was empty, so there is nothing to offer.": { zh: "回复为空，因此没有可提供的建议。" },
  "The model declined to answer.": { zh: "模型拒绝回答。" },
  "The model suggested no change.": { zh: "模型未建议任何修改。" },

  // A server.
  "No server is set. Enter its address in the settings for suggested edits.": {
    zh: "尚未设置服务器。请在修改建议的设置中输入其地址。",
  },
  "The server’s address must be a URL that starts with http:// or https://.": {
    zh: "服务器地址必须是以 http:// 或 https:// 开头的 URL。",
  },
  "This device has no secret named “{name}”. Add the API key in the settings.": {
    zh: "此设备上没有名为“{name}”的密钥。请在设置中添加 API 密钥。",
  },
  "The API key holds a character that cannot be sent. Enter it again.": {
    zh: "API 密钥中含有无法发送的字符。请重新输入。",
  },
  "The server at {host} could not be reached: {error}": { zh: "无法连接到服务器 {host}：{error}" },
  "The server refused the request (HTTP {status}). Check the API key.": {
    zh: "服务器拒绝了请求（HTTP {status}）。请检查 API 密钥。",
  },
  "The server’s rate limit was reached (HTTP 429).": { zh: "已达到服务器的速率限制（HTTP 429）。" },
  "The account is out of credit (HTTP {status}).": { zh: "账户额度已用完（HTTP {status}）。" },
  "A proxy on the way to the server wants a login (HTTP 407).": { zh: "通往服务器的代理要求登录（HTTP 407）。" },
  "The server reported an error. Check the address, which often ends in /v1.": {
    zh: "服务器报告了一个错误。请检查地址，地址通常以 /v1 结尾。",
  },
  "The server answered HTTP 404. Check the model, and the address, which often ends in /v1.": {
    zh: "服务器返回了 HTTP 404。请检查模型和地址，地址通常以 /v1 结尾。",
  },
  "The server answered HTTP {status}.": { zh: "服务器返回了 HTTP {status}。" },
  "The server reported an error.": { zh: "服务器报告了一个错误。" },
  "It said: {detail}": { zh: "服务器的消息：{detail}" },
  "The server’s reply could not be read: it is not a chat completion. Check the address.": {
    zh: "无法读取服务器的回复：它不是对话补全结果。请检查地址。",
  },

  // The Claude CLI.
  "The Claude CLI runs on desktop only. On this device, choose a server in the settings.": {
    zh: "Claude CLI 只能在桌面端运行。在此设备上，请在设置中选择服务器。",
  },
  "The Claude CLI was not found. Install it, or enter its full path in the settings.": {
    zh: "未找到 Claude CLI。请安装它，或在设置中输入其完整路径。",
  },
  "The Claude CLI was not found at {file}. Install it, or enter its full path in the settings.": {
    zh: "在 {file} 未找到 Claude CLI。请安装它，或在设置中输入其完整路径。",
  },
  "{file} would need a shell. Use claude.exe, usually in {folder}.": {
    zh: "{file} 需要通过 shell 运行。请改用 claude.exe，它通常位于 {folder}。",
  },
  "The extra arguments have a {quote} that is never closed.": { zh: "额外参数中有一个未闭合的 {quote}。" },
  "The extra argument {flag} is not allowed: the CLI may only write a reply.": {
    zh: "不允许使用额外参数 {flag}：CLI 只能用于生成回复。",
  },
  "Line {line} of the environment variables is not of the form NAME=value.": {
    zh: "环境变量的第 {line} 行不符合 NAME=value 的格式。",
  },
  "“{model}” is not a model name.": { zh: "“{model}”不是有效的模型名称。" },
  "The Claude CLI at {file} could not be started: {error}": { zh: "无法启动位于 {file} 的 Claude CLI：{error}" },
  "The Claude CLI is not signed in. Run “claude” in a terminal to sign in. ({detail})": {
    zh: "Claude CLI 尚未登录。请在终端中运行“claude”以登录。（{detail}）",
  },
  "Claude answered with an error ({code}, HTTP {status}).": { zh: "Claude 返回了错误（{code}，HTTP {status}）。" },
  "The Claude CLI could not reach its service ({code}).": { zh: "Claude CLI 无法连接到其服务（{code}）。" },
  "Claude’s rate limit was reached. Try again later. ({detail})": {
    zh: "已达到 Claude 的速率限制。请稍后再试。（{detail}）",
  },
  "The Claude CLI failed.": { zh: "Claude CLI 运行失败。" },
  "The Claude CLI failed: {detail}": { zh: "Claude CLI 运行失败：{detail}" },
  "The Claude CLI failed: {code}.": { zh: "Claude CLI 运行失败：{code}。" },
  "The Claude CLI was stopped before it replied.": { zh: "Claude CLI 在回复之前被终止。" },
  "The Claude CLI exited with code {code} before it replied.": { zh: "Claude CLI 在回复之前已退出，退出码为 {code}。" },
  "The Claude CLI wrote far more than a reply, and was stopped.": {
    zh: "Claude CLI 的输出远超一条回复的长度，已被终止。",
  },
  "The Claude CLI started with tools switched on, and was stopped. Try updating it.": {
    zh: "Claude CLI 启动时开启了工具，已被终止。请尝试更新它。",
  },
  "The Claude CLI’s output could not be read: its result has no text.": {
    zh: "无法读取 Claude CLI 的输出：其结果中没有文本。",
  },
  "The Claude CLI’s output could not be read: it ended without a result.": {
    zh: "无法读取 Claude CLI 的输出：输出已结束，但没有结果。",
  },

  // Settings.
  "Suggested edits": { zh: "修改建议" },
  "Ask an AI model for changes that you then review. When you ask, and only then, your instruction, the passage and the text around it go to Anthropic through the Claude CLI, or to a server that you name. Properties are never sent, and other comments only if you allow it.":
    {
      zh: "请 AI 模型提出修改，再由你审阅。只有在你发出请求时，你的指令、相应段落及其前后的文本才会通过 Claude CLI 发送给 Anthropic，或发送到你指定的服务器。属性绝不会被发送，其他评论只在你允许时才会发送。",
    },
  "Separate provider on this device": { zh: "此设备使用单独的提供方" },
  "The provider and model below then stay on this device, and your other devices keep theirs.": {
    zh: "开启后，下面的提供方和模型只保存在此设备上，其他设备不受影响。",
  },
  Provider: { zh: "提供方" },
  "The Claude CLI sends your text to Anthropic, under the account that it is signed in to.": {
    zh: "Claude CLI 会使用其登录的账户将你的文本发送给 Anthropic。",
  },
  "The Claude CLI runs on desktop only. On this device, choose a server.": {
    zh: "Claude CLI 只能在桌面端运行。在此设备上，请选择服务器。",
  },
  "Claude CLI": { zh: "Claude CLI" },
  "OpenAI-compatible server": { zh: "兼容 OpenAI 的服务器" },
  "Claude CLI path": { zh: "Claude CLI 路径" },
  "Leave it empty to look in the usual places.": { zh: "留空则在常见位置查找。" },
  "Found automatically": { zh: "自动查找" },
  "Server address": { zh: "服务器地址" },
  "Your text is sent here. For Ollama it is http://localhost:11434/v1, and for LM Studio http://localhost:1234/v1.": {
    zh: "你的文本会发送到此地址。Ollama 的地址是 http://localhost:11434/v1，LM Studio 的地址是 http://localhost:1234/v1。",
  },
  "API key": { zh: "API 密钥" },
  "Kept in Obsidian’s secret storage on this device. Local servers seldom need one.": {
    zh: "保存在此设备上 Obsidian 的密钥存储中。本地服务器通常不需要密钥。",
  },
  Model: { zh: "模型" },
  "Leave it empty for the provider’s default. An instruction that starts with model:NAME overrides it.": {
    zh: "留空则使用提供方的默认模型。以 model:NAME 开头的指令会覆盖此设置。",
  },
  "Test the connection": { zh: "测试连接" },
  "Sends one sample sentence, and nothing from your notes.": { zh: "只发送一个示例句子，不含你笔记中的任何内容。" },
  Test: { zh: "测试" },
  "It works: {name} replied.": { zh: "连接正常：{name} 已回复。" },
  Requests: { zh: "请求" },
  Context: { zh: "上下文" },
  "How much of the note goes with the passage. Properties never do.": {
    zh: "随段落一同发送多少笔记内容。属性绝不会被发送。",
  },
  "Its section": { zh: "所在章节" },
  "Its section and those beside it": { zh: "所在章节及相邻章节" },
  "The whole note": { zh: "整篇笔记" },
  "Send comments too": { zh: "同时发送评论" },
  "Lets the model read the comments in that text. When this is off, they are left out.": {
    zh: "允许模型读取这些文本中的评论。关闭时不会发送评论。",
  },
  "Preview every request": { zh: "预览每个请求" },
  "Also wait in the dialog before sending an instruction written as %%ai … %%.": {
    zh: "发送以 %%ai … %% 形式写下的指令之前，也先在对话框中等待确认。",
  },
  "Every request to the AI is previewed.": { zh: "发给 AI 的每个请求都会先预览。" },
  Timeout: { zh: "超时时间" },
  "How many seconds to wait for a reply.": { zh: "等待回复的秒数。" },
  "It must be a number from 1 to {max}.": { zh: "必须是 1 到 {max} 之间的数字。" },
  "System prompt": { zh: "系统提示词" },
  "Sent with every request. Leave it empty for the built-in one.": {
    zh: "随每个请求一同发送。留空则使用内置的提示词。",
  },
  "Extra arguments": { zh: "额外参数" },
  "Added to the CLI’s command line. Put quotes around a value with spaces.": {
    zh: "会添加到 CLI 的命令行中。含有空格的值请用引号括起来。",
  },
  "Environment variables": { zh: "环境变量" },
  "One NAME=value a line. They are stored as plain text with the vault, so keep keys out of them.": {
    zh: "每行一个 NAME=value。它们以明文形式随仓库保存，因此请勿在其中填写密钥。",
  },

  // Importing.
  "Import from AI Annotate": { zh: "从 AI Annotate 导入" },
  "Replaces these settings with that plugin’s, and takes over its recent instructions.": {
    zh: "用该插件的设置替换这些设置，并导入其最近使用的指令。",
  },
  "AI Annotate’s data.json does not hold settings.": { zh: "AI Annotate 的 data.json 中没有设置。" },
  "Imported {settings} and {instructions}.": { zh: "已导入 {settings}和 {instructions}。" },
  "{count} settings": { one: "{count} setting", zh: "{count} 项设置" },
  "{count} recent instructions": { one: "{count} recent instruction", zh: "{count} 条最近使用的指令" },
  "These were left out:": { zh: "以下内容未导入：" },
  "{key}: {reason}": { zh: "{key}：{reason}" },
  "It is not text.": { zh: "该值不是文本。" },
  "It is not a number of seconds from 1 to {max}.": { zh: "该值不是 1 到 {max} 之间的秒数。" },
  "It is not section, neighbors or full.": { zh: "该值不是 section、neighbors 或 full。" },
  "It is not a list of instructions.": { zh: "该值不是指令列表。" },
} satisfies Strings;
