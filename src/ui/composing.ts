const INPUT_METHOD_KEY_CODE = 229;

/** Whether an input method is using a key. In WebKit, only `keyCode` tells that of the Enter that confirms a word. */
export function isComposing(event: { isComposing: boolean; keyCode: number }): boolean {
  return event.isComposing || event.keyCode === INPUT_METHOD_KEY_CODE;
}
