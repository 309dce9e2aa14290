// What `pull` asks of a server, in FTP or in SFTP. A path is in the server's own spelling.

import type { Writable } from "node:stream";

/** Each is undefined if the server does not say. */
export interface FileFacts {
  size: number | undefined;
  /** In milliseconds. */
  modified: number | undefined;
  /** Given in SFTP, where a file may have no size. */
  isFile?: boolean;
}

export interface Entry extends FileFacts {
  /** As the server spells it. */
  wireName: string;
  name: string;
  /** `other` is a link, or whatever else may lead to a file. */
  type: "file" | "folder" | "other";
}

export interface FolderContent {
  entries: Entry[];
  /** Why each of its other entries cannot be fetched. */
  faults: string[];
}

export interface Session {
  readonly isClosed: boolean;
  /** The whole path of the folder that a URL names. */
  locate(path: string): Promise<string>;
  list(wirePath: string): Promise<FolderContent>;
  /** What a link leads to has no size, unless it is a file. */
  factsOf(wirePath: string): Promise<FileFacts>;
  download(wirePath: string, sink: Writable): Promise<void>;
  close(): void;
}

export interface Protocol {
  /** On abort, it gives up at once. */
  connect(signal: AbortSignal | undefined): Promise<Session>;
  /** Whether another try would get the same refusal. */
  isFinal(error: unknown): boolean;
  /** In words that hold no password. */
  describe(error: unknown): string;
}

/** A request that failed. Its message holds no password. */
export class ServerError extends Error {}
/** No request can be made at all. */
export class Unreachable extends Error {}
/** Something wrong on this side, which another try would not mend. */
export class LocalError extends Error {}
