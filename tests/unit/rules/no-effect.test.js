import { expect, test } from "vitest";
import { compileRule } from "../../../src/features/rules/model/compile";
import { whyNoEffect } from "../../../src/features/rules/model/no-effect";
import { DEFAULT_TAGS, NEW_RULE } from "../../../src/features/rules/model/rule";

test.each([
  [{}, true],
  [{ color: "red", reading: false, live: false, source: false }, true],
  [{ pattern: "{{open:a}}b", hide: false }, true],
  [{ pattern: "{{open:a}}b" }, false],
  [{ pattern: "(?<name>a)" }, false],
  [{ background: "red" }, false],
  [{ className: "a" }, false],
  [{ identifier: "a" }, false],
])("whether a rule with %j draws nothing", (fields, isIdle) => {
  expect(whyNoEffect(compileRule({ ...NEW_RULE, pattern: "a", ...fields }, DEFAULT_TAGS)) !== null).toBe(isIdle);
});
