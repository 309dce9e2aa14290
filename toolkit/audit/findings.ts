export interface AuditFinding {
  severity: "error" | "warning";
  code: "invalid-file" | "sequence-gap" | "duplicate" | "lifecycle";
  files: string[];
  message: string;
}

export interface AuditResult {
  /** Fluxes looked at. A ZIP beside its own extracted CSV counts once. */
  fileCount: number;
  findings: AuditFinding[];
}
