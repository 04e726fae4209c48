export function prepareFuzzySearch(query) {
  const letters = [...query.toLowerCase().replace(/\s/g, "")];
  const whole = query.trim().toLowerCase();
  return (text) => {
    if (!whole) return { score: 0, matches: [] };
    const lower = text.toLowerCase();
    const matches = [];
    let from = 0;
    for (const part of lower.includes(whole) ? [whole] : letters) {
      const at = lower.indexOf(part, from);
      if (at < 0) return null;
      from = at + part.length;
      if (matches.at(-1)?.[1] === at) matches.at(-1)[1] = from;
      else matches.push([at, from]);
    }
    return { score: 1 - matches.length - matches[0][0] / 1e3 - text.length / 1e4, matches };
  };
}

export function prepareSimpleSearch(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const matches = words.map((word) => {
      const at = text.toLowerCase().indexOf(word);
      return [at, at + word.length];
    });
    return matches.some(([at]) => at < 0)
      ? null
      : { score: -text.length / 1e4, matches: matches.sort((a, b) => a[0] - b[0]) };
  };
}

export function sortSearchResults(results) {
  results.sort((a, b) => b.match.score - a.match.score);
}

export function renderMatches(el, text, matches, offset = 0) {
  let at = 0;
  for (const match of matches ?? []) {
    const from = Math.max(at, match[0] + offset);
    const to = match[1] + offset;
    if (to <= from || from >= text.length) continue;
    el.appendText(text.slice(at, from));
    el.createSpan({ cls: "suggestion-highlight", text: text.slice(from, to) });
    at = to;
  }
  el.appendText(text.slice(at));
}

export const renderResults = (el, text, result, offset) => renderMatches(el, text, result?.matches, offset);
