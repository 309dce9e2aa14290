/** A signal then runs the handlers of `exit`, which remove drafts and locks. */
export function exitOnSignals(): void {
  for (const [signal, status] of [
    ["SIGHUP", 129],
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)
    process.once(signal, () => process.exit(status));
}
