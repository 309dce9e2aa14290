// Long work shows its progress on stderr: on a terminal only, and only once it has lasted a while.

import { thisRun } from "./run.js";
import { columnsOf, showStatus } from "./terminal.js";

const QUIET_MS = 500;
const REDRAW_MS = 100;

export interface Progress {
  /** Undefined where nothing is shown, so that nothing is counted. */
  advance: ((amount: number) => void) | undefined;
  end(): void;
}

/** With a total of zero, the amounts are bytes of an input whose size is not known. */
export function startProgress(total: number): Progress {
  let draw = startDrawing();
  let done = 0;
  const advance = (amount: number): void => {
    done += amount;
    draw?.(() => (total > 0 ? bar("", done / total) : `${Math.floor(done / 1e6)} MB read`));
  };
  // A file may be read again afterwards, under another bar.
  const end = (): void => {
    draw = undefined;
    endProgress();
  };
  return { advance: draw && advance, end };
}

/** For work in stages, each with a bar of its own. Call `endProgress` afterwards. */
export function startSteps(): (stage: string, share: number) => void {
  const draw = startDrawing();
  return (stage, share) => draw?.(() => bar(`${stage} `, share));
}

export function endProgress(): void {
  showStatus("");
}

function startDrawing(): ((status: () => string) => void) | undefined {
  if (!thisRun.streams.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  let nextDraw = Date.now() + QUIET_MS;
  return (status) => {
    if (Date.now() < nextDraw) return;
    nextDraw = Date.now() + REDRAW_MS;
    showStatus(status());
  };
}

function bar(label: string, done: number): string {
  const share = Math.min(done, 0.99);
  const width = Math.max(5, Math.min(40, columnsOf(thisRun.streams.stderr) - 8 - label.length));
  return `${label}[${"#".repeat(Math.floor(share * width)).padEnd(width, "-")}] ${Math.floor(share * 100)}%`;
}
