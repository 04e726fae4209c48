import YAML from "yaml";

export const getLanguage = () => document.documentElement.lang;

const isMacOS = navigator.platform.startsWith("Mac");
const isWin = navigator.platform.startsWith("Win");
export const Platform = {
  isMacOS,
  isWin,
  isLinux: !isMacOS && !isWin,
  isSafari: false,
  isIosApp: false,
  isTablet: false,
  resourcePathPrefix: "/file/",
};

export function debounce(callback, timeout = 0, resetTimer = false) {
  let timer = null;
  let call = null;
  function debounced(...args) {
    call = () => callback.apply(this, args);
    if (resetTimer) debounced.cancel();
    timer ??= setTimeout(debounced.run, timeout);
    return debounced;
  }
  debounced.cancel = () => {
    clearTimeout(timer);
    timer = null;
    return debounced;
  };
  debounced.run = () => {
    if (timer === null) return;
    debounced.cancel();
    return call();
  };
  return debounced;
}

export const normalizePath = (path) =>
  path
    .replace(/[\\/]+/g, "/")
    .replace(/^\/|\/$/g, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .normalize("NFC") || "/";

export const parseYaml = (text) => YAML.parse(text, { logLevel: "error" });
export const stringifyYaml = (value) => YAML.stringify(value, { lineWidth: 0, nullStr: "" });

export function getFrontMatterInfo(content) {
  const match = /^(---\r?\n)((?:[^]*?\n)??)---(?:\r?\n|$)/.exec(content);
  if (!match) return { exists: false, frontmatter: "", from: 0, to: 0, contentStart: 0 };
  const from = match[1].length;
  return { exists: true, frontmatter: match[2], from, to: from + match[2].length, contentStart: match[0].length };
}

export function parseFrontMatterEntry(frontmatter, key) {
  const name = Object.keys(frontmatter ?? {}).find((each) => (typeof key === "string" ? each === key : key.test(each)));
  return name === undefined ? null : frontmatter[name];
}
export function parseFrontMatterStringArray(frontmatter, key) {
  const value = parseFrontMatterEntry(frontmatter, key);
  return value
    ? [value]
        .flat()
        .filter((each) => typeof each === "string")
        .map((each) => each.trim())
    : null;
}
export const parseFrontMatterAliases = (frontmatter) => parseFrontMatterStringArray(frontmatter, /^aliases$/i);
export const parseFrontMatterTags = (frontmatter) =>
  parseFrontMatterStringArray(frontmatter, /^tags$/i)
    ?.filter((tag) => tag && !tag.includes(" "))
    .map((tag) => tag.replace(/^#?/, "#")) ?? null;
export const getAllTags = (cache) =>
  cache ? [...(parseFrontMatterTags(cache.frontmatter) ?? []), ...(cache.tags ?? []).map(({ tag }) => tag)] : null;

export function parseLinktext(linktext) {
  const at = linktext.indexOf("#");
  return at < 0 ? { path: linktext, subpath: "" } : { path: linktext.slice(0, at), subpath: linktext.slice(at) };
}
export const getLinkpath = (linktext) => parseLinktext(linktext).path;
export const stripHeading = (heading) =>
  heading
    .replace(/[!"#$%&()*+,.:;<=>?@^`{|}~/[\]\\]/g, " ")
    .replace(/\s+/g, " ")
    .trim();
export const stripHeadingForLink = (heading) =>
  heading
    .replace(/[:#|^\\\r\n]|%%|\[\[|]]/g, " ")
    .replace(/\s+/g, " ")
    .trim();

export function resolveSubpath(cache, subpath) {
  const name = subpath.split("#").at(-1).toLowerCase();
  if (name.startsWith("^")) {
    const block = cache?.blocks?.[name.slice(1)];
    return block ? { type: "block", block, ...block.position } : null;
  }
  const headings = cache?.headings ?? [];
  const at = headings.findIndex(({ heading }) => stripHeading(heading).toLowerCase() === stripHeading(name));
  if (at < 0) return null;
  const current = headings[at];
  const next = headings.slice(at + 1).find(({ level }) => level <= current.level) ?? null;
  return { type: "heading", current, next, start: current.position.start, end: next?.position.start ?? null };
}
