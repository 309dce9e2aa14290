import type { ChosenFile, Jobs, Reply, Request } from "./messages.js";

/** Runs one job at a time, each in a worker of its own, so that a newer one stops the last at once. */
export class Lane {
  private worker: Worker | undefined;

  get isBusy(): boolean {
    return this.worker !== undefined;
  }

  /** The promise of a job that was stopped never settles, so its answer can never be shown. */
  run<Job extends keyof Jobs>(job: Job, files: ChosenFile[], given: Jobs[Job]["given"]): Promise<Jobs[Job]["result"]> {
    this.stop();
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker = worker;
    worker.postMessage({ job, files, given } satisfies Request<Job>);
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply<Job>): void => {
        if (this.worker !== worker) return;
        this.stop();
        if ("failure" in reply) reject(new Error(reply.failure));
        else resolve(reply.result);
      };
      worker.onmessage = ({ data }) => settle(data);
      worker.onerror = () =>
        settle({ failure: "The reader could not be started. Is the page's server still running?" });
    });
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
