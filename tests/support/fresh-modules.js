// Runs before each file of unit tests. Files share a process, which saves starting Node and loading libraries for each.
// But each gets its own copy of our modules, and so its own dialect, language and palette.
import { vi } from "vitest";

vi.resetModules();
vi.restoreAllMocks();
vi.unstubAllGlobals();
vi.unstubAllEnvs();
vi.useRealTimers();
