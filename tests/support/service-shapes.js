// What the AI services send, after their makers' typings and documentation. The values are made up.

/** Events of `claude -p --output-format stream-json`, as `@anthropic-ai/claude-agent-sdk` types them. */
export const cli = {
  init: { type: "system", subtype: "init", tools: [], mcp_servers: [] },
  /** One event for each content block. Blocks of one message share its id, and `stop_reason` is null on all. */
  block: (id, block, more) => ({
    type: "assistant",
    message: { id, type: "message", role: "assistant", content: [block], stop_reason: null },
    parent_tool_use_id: null,
    uuid: `uuid-${id}`,
    ...more,
  }),
  text: (id, text, more) => cli.block(id, { type: "text", text }, more),
  thinking: (id, thinking) => cli.block(id, { type: "thinking", thinking, signature: "s" }),
  /** It holds only the last text. */
  result: (result, more) => ({
    type: "result",
    subtype: "success",
    is_error: false,
    result,
    stop_reason: "end_turn",
    terminal_reason: "completed",
    ...more,
  }),
  failure: (error, text, status) => [
    cli.text("synthetic", text, { error }),
    cli.result(text, { is_error: true, api_error_status: status, terminal_reason: "api_error" }),
  ],
  retry: (error, status, ms) => ({
    type: "system",
    subtype: "api_retry",
    attempt: 1,
    max_retries: 10,
    retry_delay_ms: ms,
    error_status: status,
    error,
  }),
};

export const completion = (content, finish_reason = "stop", more = {}) => ({
  object: "chat.completion",
  choices: [{ index: 0, message: { role: "assistant", content }, finish_reason }],
  ...more,
});

export const errors = {
  openAi: (code, message) => ({ error: { message, type: code, param: null, code } }),
  /** The cause is in `raw`, which is often JSON itself. */
  openRouter: (code, raw) => ({
    error: { code, message: "Provider returned error", metadata: { raw, provider_name: "Some provider" } },
  }),
  /** With status 200, once the model has begun. */
  openRouterMidway: (content, message, finish_reason = "error") => ({
    choices: [{ message: { role: "assistant", content }, finish_reason, error: { code: 502, message } }],
  }),
  gemini: (code, message, retryDelay) => [
    { error: { code, message, details: [{ "@type": "type.googleapis.com/google.rpc.RetryInfo", retryDelay }] } },
  ],
  /** With status 200. */
  lmStudio: { error: "Unexpected endpoint or method. (POST /chat/completions)" },
};
