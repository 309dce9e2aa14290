import type { ReportFormat } from "./report-format.js";

export function jsonReport(): ReportFormat {
  let count = 0;
  return {
    start: '{\n  "files": [',
    async flux(scan, path) {
      const report = {
        file: scan.labelIn(path),
        ...(scan.entry !== null && { entry: scan.entry }),
        ...(await scan.drain()),
      };
      return `${count++ > 0 ? "," : ""}\n${JSON.stringify(report, null, 2)}`.replaceAll("\n", "\n    ");
    },
    end: () => [`${count > 0 ? "\n  " : ""}]\n}\n`],
  };
}
