import type { App, Plugin, TFile } from "obsidian";
import { Emitter } from "../core/emitter";
import { MarkIndex } from "../core/index/mark-index";
import { StyleSheet } from "../core/looks/identifier-styles";
import { ReadingPainter } from "../render/reading/painter";
import { SpanRegistry } from "../render/span-registry";
import { SettingsStore } from "../settings/store";
import { Jumper } from "../ui/jumper";
import { Indexer } from "../vault/indexer";
import { JobHistory } from "../vault/jobs";
import { NoteTags } from "../vault/tags";
import { EditorExtensions } from "./editor-extensions";

/** What the note ids feature offers to the others while it is on. */
export interface NoteIdService {
  /** Each note's id, if it has one. */
  idsOf(files: readonly TFile[]): Promise<Map<TFile, string | null>>;
  /** The note's id, after giving it one if need be. Null if that failed, in which case the user has been told. */
  ensureId(file: TFile): Promise<string | null>;
  /** Gives an id to each of these notes that has none, as a job that shows its progress and can be undone. */
  addIds(files: readonly TFile[]): Promise<void>;
  /** An `obsidian://inkmark` link to a note, or to one of its blocks. */
  url(noteId: string, blockId?: string): string;
}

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
  readonly jobs = new JobHistory();
  styleSheet = new StyleSheet();
  readonly stylesChanged = new Emitter();
  noteIds: NoteIdService | null = null;
  readonly editorExtensions: EditorExtensions;

  constructor(readonly plugin: Plugin) {
    this.app = plugin.app;
    this.editorExtensions = new EditorExtensions(plugin);
    this.settings = new SettingsStore(plugin);
    this.tags = new NoteTags(plugin.app, this.index);
    this.readingPainter = new ReadingPainter(plugin, this.spans);
    this.indexer = new Indexer(plugin.app, this.index, this.settings, PARSER_VERSION);
    this.jumper = new Jumper(plugin.app, this.indexer, this.spans, this.readingPainter);
  }
}

/** The services that a class or a function needs, by name. Only the composition sees them all. */
export type Needs<Names extends keyof Services> = Pick<Services, Names>;
