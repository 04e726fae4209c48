import { expect, onTestFinished, test } from "vitest";
import { setLanguage } from "../../../src/i18n";
import { indexProblemText, notIndexedLine } from "../../../src/vault/index-problems";

test.each([
  [{ kind: "too-long" }, "it is longer than 20 million characters"],
  [{ kind: "too-deep" }, "it nests quotes, lists or marks more than 40 levels deep"],
  [{ kind: "not-utf8" }, "it is not saved as UTF-8"],
  [{ kind: "failed", error: "EACCES {path}" }, "EACCES {path}"],
])("%j is worded alone and in a job's report", (problem, reason) => {
  expect(indexProblemText(problem)).toBe(reason);
  expect(notIndexedLine("a.md", problem)).toBe(`a.md: not indexed in full, because ${reason}`);
});

test("the limit on length is the same number in Chinese", () => {
  setLanguage("zh");
  onTestFinished(() => setLanguage("en"));
  expect(indexProblemText({ kind: "too-long" })).toContain("20,000,000 个字符");
});
