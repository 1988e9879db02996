import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

/** The Department's sample files and layouts live beside the repository. Tests that need them skip without them. */
const SHARED = resolve("..", "shared");

export const hasSamples = existsSync(SHARED);
export const sharedPath = (...parts: string[]) => join(SHARED, ...parts);
