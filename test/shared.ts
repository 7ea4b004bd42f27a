// Public test data, read in place from a `shared` folder beside the project, when there is one.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../shared", import.meta.url));

/** For `describe.skipIf(!hasShared)`. */
export const hasShared = existsSync(join(root, "data"));

export function shared(...path: string[]) {
  return join(root, ...path);
}
