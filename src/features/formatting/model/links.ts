import { LINKS } from "../../../core/wrap/layers";
import type { Form, Markup } from "../../../core/wrap/markup";
import { t } from "../../../i18n";

const URL = /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:)\S+$/i;
const IMAGE = /\.(?:png|jpe?g|gif|tiff?|webp|avif|svg|bmp)$/i;

/** A URL, bare or in angle brackets. */
function isAddress(text: string): boolean {
  return URL.test(/^<(.*)>$/.exec(text)?.[1] ?? text);
}

function isImage(url: string): boolean {
  return IMAGE.test(url.split(/[?#]/, 1)[0]!);
}

/** A Markdown link to the URL that the clipboard holds, or else one whose address is left to type. */
export function markdownLink(clipboard: string): Markup {
  const copied = clipboard.trim();
  // These would end the address, the table cell or the markup around the link.
  const url = URL.test(copied) ? copied.replace(/[|<>\\`]/g, encodeURIComponent) : "";
  const forms = (text: string): Form[] => {
    const image = isImage(isAddress(text) ? text : url);
    const [open, type] = image ? (["![", "image"] as const) : (["[", "link"] as const);
    if (isAddress(text)) return [{ open: `${open}](`, close: ")", type }];
    return [url, `<${url}>`].map((target) => ({ open, close: `](${target})`, type }));
  };
  return {
    noun: t("a link"),
    layers: [{ forms, types: ["link", "image"], escape: "[]", literal: true, excludes: LINKS }],
    isLossy: true,
    cursorFromEnd({ close }, text) {
      if (isAddress(text)) return text.length + "]()".length;
      return text && close === "]()" ? 1 : undefined;
    },
  };
}
