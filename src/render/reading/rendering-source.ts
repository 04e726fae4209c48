import type { SpanRequest } from "../../core/looks/span";
import type { Range } from "../../core/text/ranges";

/** What a rendering is compared with: its whole note, or in Live Preview only the part around it. */
export interface RenderingSource extends Pick<SpanRequest, "syntax" | "offset" | "note"> {
  /** The part of `syntax` that an embed, or a callout or table in Live Preview, shows. */
  part?: Range;
  /** The lines of `syntax` that were rendered, where Obsidian has said so. */
  section?: Range;
  /** Where in `syntax` the rendering starts. Only an editor can tell. */
  start?: number;
}
