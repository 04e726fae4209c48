// `npm run lint` applies these rules to src/. Their selectors would match nothing, silently, if they were mistyped.
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { root } from "../../support/project.js";

const eslint = new ESLint({
  cwd: root,
  // The samples are no files of the project, so they have no type information.
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) =>
    /no-(restricted-syntax|restricted-globals|nested-ternary|sequences|unused-expr)/.test(ruleId),
});

async function complaints(code, path = "features/x/a.ts") {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/${path}` });
  return messages.map(({ message }) => message).join("\n");
}

test.each([
  ["f((a = 1));", /statement of its own/],
  ["const f = () => (a ??= 1);", /statement of its own/],
  ["f(list[next++]);", /statement of its own/],
  ["function f() { return void g(); }", /two statements/],
  ["const f = () => void (a && b());", /if statement/],
  ["const a = (b(), c);", /comma/],
  ["a && b();", /Expected an assignment or function call/],
  ["const a = b ? 1 : c ? 2 : 3;", /nest/],
  ["type A = [number, number];", /Label/],
  ["class A { private b = 1; }", /#name/],
  ["function f(services: Services) {}", /Name the services/],
  ["function f(services: Needs<keyof Services>) {}", /Name the services/],
  ['new Notice("Saved.");', /goes through t/],
  ["new Notice(`${name} is gone`);", /goes through t/],
  ['item.setTitle(a ? "Edit" : b);', /goes through t/],
  ['const a = { refused: "It is empty." };', /goes through t/],
  ['el.createDiv({ text: "No marks" });', /goes through t/],
  ["document.title = a;", /pure/, "core/a.ts"],
  ["createDiv();", /pure/, "i18n/a.ts"],
  ["let a: HTMLElement;", /pure/, "features/x/model/a.ts"],
])("%s is refused", async (code, message, path) => {
  expect(await complaints(code, path)).toMatch(message);
});

test.each([
  ["a ??= 1; for (let i = 0; i < 2; i++) b += i;"],
  ["const f = () => void save();"],
  ["type A = [from: number, to?: number, ...rest: string[]];"],
  ['class A extends Feature<"index"> { constructor(a: Needs<"app">, b: Services["index"]) {} }'],
  ['new Notice(t("Saved.")); el.setText(""); input.setPlaceholder("#ff0000");'],
  ["document.title = a;"],
  ["function f(services: Services) {}", "services/switchboard.ts"],
  ['const a = { refused: "It is empty." };', "cli/a.ts"],
])("%s passes", async (code, path) => {
  expect(await complaints(code, path)).toBe("");
});
