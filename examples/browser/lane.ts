import type { Jobs, Reply, Request } from "./messages.js";
import { WORDS } from "./words.js";

/** Runs one job at a time, each in a worker of its own, so that a newer one stops the last at once. */
export class Lane {
  private worker: Worker | undefined;

  get isBusy(): boolean {
    return this.worker !== undefined;
  }

  /** The promise of a job that was stopped never settles, so its answer can never be shown. */
  run<Job extends keyof Jobs>(request: Request<Job>): Promise<Jobs[Job]["result"]> {
    this.stop();
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker = worker;
    worker.postMessage(request);
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply<Job>): void => {
        if (this.worker !== worker) return;
        this.stop();
        if ("failure" in reply) reject(new Error(reply.failure));
        else resolve(reply.result);
      };
      worker.onmessage = ({ data }) => settle(data);
      worker.onerror = () => settle({ failure: WORDS[request.language].noWorker });
    });
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
