// What generated sources get if they import another version of `gazflux/runtime/vN`.

import { otherRuntimeError } from "./spec/runtime-version.js";

// Without these names, a program that imports one would fail to link, before the error below.
export * from "./common.js";

throw otherRuntimeError("the code that imports this module");
