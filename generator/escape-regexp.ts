/** The pattern that matches this text alone, in Unicode mode. Node has `RegExp.escape` only from version 24. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("\t", "\\t");
}
