// `main.ts` imports this first, so that tables of names which are built when their module loads are translated too.
// Obsidian restarts when its language changes.
import { getLanguage } from "obsidian";
import { setLanguage } from "./i18n";

setLanguage(getLanguage());
