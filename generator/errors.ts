export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Problem extends Position {
  /** What is wrong, then the fix. */
  message: string;
}

/** A failure that the user can mend. Its lines are complete messages. */
export class GeneratorError extends Error {
  readonly lines: readonly string[];

  constructor(lines: readonly string[]) {
    super(lines.join("\n"));
    this.lines = lines;
  }
}

/** A fault in `gazflux.yaml`. For a command it is wrong usage, as a wrong flag is. */
export class ConfigError extends GeneratorError {}

/** Each problem once, in the order of the files, as a compiler prints them. */
export function describeProblems(problems: readonly Problem[]): string[] {
  const sorted = problems.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
  return [...new Set(sorted.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`))];
}

export function specError(problems: readonly Problem[]): GeneratorError {
  return new GeneratorError(describeProblems(problems));
}

/** The message alone, for a problem in a text that the user does not have. */
export function withoutPosition(line: string): string {
  return line.replace(/^.*?:\d+:\d+: /, "");
}
