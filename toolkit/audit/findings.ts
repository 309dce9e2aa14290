export interface AuditFinding {
  severity: "error" | "warning";
  code: "invalid-file" | "sequence-gap" | "duplicate" | "lifecycle" | "silent-feed";
  files: string[];
  message: string;
}

export interface AuditResult {
  /** Fluxes looked at, from `since` on. A ZIP beside its own extracted CSV counts once. */
  fileCount: number;
  findings: AuditFinding[];
}
