/** Ids are the edit's choice, so they become `k1`, `k2` and so on, in the order of their first end. */
export function withPlainIds(text) {
  const ids = [];
  return text.replace(/(?<=%%\()[a-z\d]{2,8}(?=[ %])|(?<=%%)[a-z\d]{2,8}(?=\)%%)/g, (id) => {
    if (!ids.includes(id)) ids.push(id);
    return `k${ids.indexOf(id) + 1}`;
  });
}
