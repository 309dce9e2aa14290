// Code of release 23512e3 lists the parts of the runtime that its spec needs, as in `flux.delimited(flux.decimals)`.
// The runtime now works that out from the spec's tables, so these do nothing.

import type { Codec } from "../spec/spec.js";

// biome-ignore lint/suspicious/noEmptyInterface: a released program may extend it
export interface Feature {}

export function delimited(..._needed: Feature[]): Codec {
  return { framing: "delimited" };
}

export function fixedWidth(..._needed: Feature[]): Codec {
  return { framing: "fixedWidth" };
}

export const bareTable: Feature = {};
export const bigints: Feature = {};
export const dateLayouts: Feature = {};
export const decimals: Feature = {};
export const flags: Feature = {};
export const impliedMarks: Feature = {};
export const longLists: Feature = {};
export const months: Feature = {};
export const namedColumns: Feature = {};
export const openCodes: Feature = {};
export const ownFlags: Feature = {};
export const rfc4180: Feature = {};
export const structure: Feature = {};
export const taggedLines: Feature = {};
export const times: Feature = {};
export const timestamps: Feature = {};
export const trailingSeparator: Feature = {};
export const years: Feature = {};
