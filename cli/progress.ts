import { columnsOf, showStatus } from "./terminal.js";

const QUIET_MS = 500;
const REDRAW_MS = 100;

export interface Progress {
  /** Undefined where no bar is shown, so that nothing is counted. */
  advance: ((amount: number) => void) | undefined;
  end(): void;
}

/** A bar on stderr, on a terminal only, and only once a run has lasted a while. */
export function startProgress(total: number): Progress {
  const end = (): void => showStatus("");
  if (!process.stderr.isTTY || process.env.TERM === "dumb" || total === 0) return { advance: undefined, end };
  let done = 0;
  let nextDraw = Date.now() + QUIET_MS;
  return {
    end,
    advance(amount) {
      done += amount;
      if (Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MS;
      const share = Math.min(done / total, 0.99);
      const width = Math.max(5, Math.min(40, columnsOf(process.stderr) - 8));
      showStatus(`[${"#".repeat(Math.floor(share * width)).padEnd(width, "-")}] ${Math.floor(share * 100)}%`);
    },
  };
}
