// Runs before each file of browser tests. Naming the fixture makes vitest start the worker's browser, once.
import { workerHooks } from "./harness.js";

workerHooks.beforeAll(({ workerBrowser }) => workerBrowser);
