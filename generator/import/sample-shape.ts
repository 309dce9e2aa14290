/** What a sample's lines look like, before there is a spec to read them with. */
export interface SampleShape {
  /** Undefined if none splits the lines. */
  separator: string | undefined;
  /** The numbers of fields that its commonest line may have: with a last separator, one fewer than its cells too. */
  cellCounts: number[];
  /** That of its longest line, in characters. */
  length: number;
}
