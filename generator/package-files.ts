import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The installed package's folder, whether this code runs from its sources or from `dist`. */
export const packageRoot: string = dirname(createRequire(import.meta.url).resolve("gazflux/package.json"));

export const builtInSpecFolder: string = join(packageRoot, "spec");
