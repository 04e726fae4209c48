// Selects text in Reading view, as a drag does.

/**
 * Runs in the page. `marked` is rendered text with `‹` and `›` around what to select; white space does not count.
 * A `…` in it stands for any text. Returns the boxes of the selection's lines.
 */
function selectInPage(root, [marked, nth]) {
  const places = [];
  let text = "";
  const walker = root.doc.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { 0: char, index } of node.data.matchAll(/\S/g)) {
      places.push([node, index]);
      text += char;
    }
  }
  const source = (marked.includes("‹") ? marked : `‹${marked}›`)
    .replace(/\s/g, "")
    .replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const pattern = new RegExp(source.replace("‹", "(").replace("›", ")").replace("…", ".*?"), "gd");
  const found = [...text.matchAll(pattern)][nth];
  if (!found) throw new Error(`Reading view does not show ${marked}`);
  const [first, last] = [places[found.indices[1][0]], places[found.indices[1][1] - 1]];
  const selection = root.doc.getSelection();
  selection.setBaseAndExtent(...first, last[0], last[1] + 1);
  return Array.from(selection.getRangeAt(0).getClientRects(), (box) => box.toJSON());
}

/** Waits until the view shows the text. `nth` chooses among passages that read the same. */
export async function selectRendered(view, marked, nth = 0) {
  for (let tries = 100; ; tries--) {
    try {
      return await view.evaluate(selectInPage, [marked, nth]);
    } catch (error) {
      if (tries === 0) throw error;
      await view.page().waitForTimeout(50);
    }
  }
}
