import { EngineWorker } from "./client";

/** Holds the open instance and answers questions about it. Searches run in other workers. */
export const session = new EngineWorker();
