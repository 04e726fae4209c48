import type { App, Plugin } from "obsidian";
import { Emitter } from "../core/emitter";
import { MarkIndex } from "../core/index/mark-index";
import { StyleSheet } from "../core/looks/identifier-styles";
import { ReadingPainter } from "../render/reading/painter";
import { SpanRegistry } from "../render/span-registry";
import type { FeatureSchema } from "../settings/schema";
import { SettingsStore } from "../settings/store";
import type { NoteIdService } from "../ui/actions/note-id-service";
import type { StyleCopier } from "../ui/actions/style-copier";
import type { Composer } from "../ui/composer";
import { EditorMenu } from "../ui/editor-menu";
import { Jumper } from "../ui/jumper";
import { Marking } from "../ui/marking";
import type { UnwrittenProposals } from "../ui/proposals";
import { Indexer } from "../vault/indexer";
import { JobHistory } from "../vault/jobs";
import { NoteTags } from "../vault/tags";
import { EditorExtensions } from "./editor-extensions";

/** What features share. They reach each other only through this. */
export class Services {
  readonly app: App;
  readonly settings: SettingsStore;
  readonly index = new MarkIndex();
  readonly indexer: Indexer;
  readonly tags: NoteTags;
  readonly spans = new SpanRegistry();
  readonly readingPainter: ReadingPainter;
  readonly jumper: Jumper;
  readonly marking: Marking;
  readonly editorMenu: EditorMenu;
  readonly jobs = new JobHistory();
  styleSheet = new StyleSheet();
  readonly stylesChanged = new Emitter();
  /** The user has switched the plugin on, as opposed to Obsidian loading it. */
  readonly userEnabled = new Emitter();
  composer: Composer | null = null;
  unwritten: UnwrittenProposals | null = null;
  noteIds: NoteIdService | null = null;
  styleCopier: StyleCopier | null = null;
  readonly editorExtensions: EditorExtensions;

  constructor(
    readonly plugin: Plugin,
    schemas: readonly FeatureSchema[],
  ) {
    this.app = plugin.app;
    this.editorExtensions = new EditorExtensions(plugin);
    this.settings = new SettingsStore(plugin, schemas);
    this.tags = new NoteTags(plugin.app, this.index);
    this.readingPainter = new ReadingPainter(plugin, this.spans);
    this.marking = new Marking(plugin.app, this.readingPainter);
    this.editorMenu = new EditorMenu(plugin.app);
    this.indexer = new Indexer(plugin.app, this.index, this.settings, PARSER_VERSION);
    this.jumper = new Jumper(plugin.app, this.indexer, this.spans, this.readingPainter);
  }
}

/** The services that a class or a function needs, by name. Only the composition sees them all. */
export type Needs<Names extends keyof Services> = Pick<Services, Names>;
