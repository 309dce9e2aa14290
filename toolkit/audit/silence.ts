import { groupBy, plural } from "../../runtime/internal.js";
import { daysBetween } from "../days.js";
import type { AuditFinding } from "./findings.js";
import type { ReceivedFlux } from "./receive.js";

/**
 * An invalid file still shows that the feed is alive, and has its own finding. A file dated after today does not count.
 */
export function findSilences(files: readonly ReceivedFlux[], today: string, maxSilence: number): AuditFinding[] {
  const feeds = groupBy(files, ({ day, series, spec }) =>
    day && day <= today ? (series?.name ?? spec?.id) : undefined,
  );
  return [...feeds].flatMap(([feed, members]): AuditFinding[] => {
    const { day = today, label } = members.reduce((last, file) => ((file.day ?? "") >= (last.day ?? "") ? file : last));
    const silence = daysBetween(day, today);
    if (silence <= maxSilence) return [];
    const message = `${feed}: nothing for ${plural(silence, "day")}, since ${day}; check the download, then ask the distributor`;
    return [{ severity: "error", code: "silent-feed", files: [label], message }];
  });
}

export function emptyFolder(path: string): AuditFinding {
  const message = "no flux has come to this folder; check the download, then ask the distributor";
  return { severity: "error", code: "silent-feed", files: [path], message };
}
