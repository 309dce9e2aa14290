// What can be known of a folder's specs without checking them: enough to choose the ones that a command needs.

import type { SpecText } from "./load/spec-files.js";

/** What one file says for itself. Null deletes what it would inherit. */
export interface FileOutline {
  extends?: string | null | undefined;
  match?: Partial<Record<"flux" | "distributor" | "versions", string | string[] | null>> | null | undefined;
  body?: true | null | undefined;
  isFaulty: boolean;
}

export interface SpecOutline {
  id: string;
  /** Undefined if no header chooses it. */
  flux: string | undefined;
  distributors: readonly string[];
  versions: readonly string[];
}

export type OutlinedFile = SpecText & { outline: FileOutline };

export async function outlineOf(file: SpecText): Promise<FileOutline> {
  const { data, problems } = (await import("./load/layer.js")).readLayer(file, false);
  return { extends: data?.extends, match: data?.match, body: data?.body && true, isFaulty: problems.length > 0 };
}

export class FolderOutline {
  private readonly own: readonly OutlinedFile[];
  private readonly builtIn: readonly OutlinedFile[];

  constructor(own: readonly OutlinedFile[], builtIn: readonly OutlinedFile[]) {
    this.own = own;
    this.builtIn = builtIn;
  }

  /** The built-in ones too, as the user's files leave them. */
  specs(): SpecOutline[] {
    return [...new Set([...this.own, ...this.builtIn].map(({ id }) => id))].flatMap((id) => {
      const chain = this.chainOf(id).map(({ outline }) => outline);
      const inMatch = (key: "flux" | "distributor" | "versions"): string[] => {
        const nearest = chain.find(({ match }) => match === null || match?.[key] !== undefined);
        return [nearest?.match?.[key] ?? []].flat();
      };
      if (!chain.find(({ body }) => body !== undefined)?.body) return [];
      const [flux] = inMatch("flux");
      return { id, flux, distributors: inMatch("distributor"), versions: inMatch("versions") };
    });
  }

  /**
   * The user's files that these specs are made of. Those that patch a built-in file are always among them, and so are
   * the faulty ones, to be reported: nobody can tell what they match.
   */
  filesFor(ids: readonly string[]): SpecText[] {
    const always = this.own.filter(
      ({ id, outline }) => outline.isFaulty || this.builtIn.some((file) => file.id === id),
    );
    return this.onlyFilesFor([...ids, ...always.map(({ id }) => id)]);
  }

  onlyFilesFor(ids: readonly string[]): SpecText[] {
    const needed = new Set(ids.flatMap((id) => this.chainOf(id).map((file) => file.id)));
    return this.own.filter(({ id }) => needed.has(id));
  }

  /** The file, then its bases. It stops at a base that is unknown, or at a cycle. */
  private chainOf(start: string): OutlinedFile[] {
    const named = (files: readonly OutlinedFile[], id: unknown): OutlinedFile | undefined =>
      files.find((file) => file.id === id);
    const chain: OutlinedFile[] = [];
    for (let file = named(this.own, start) ?? named(this.builtIn, start); file && !chain.includes(file); ) {
      chain.push(file);
      const base: unknown = file.outline.extends;
      // A spec that extends its own id patches the built-in one.
      file = (base === file.id ? undefined : named(this.own, base)) ?? named(this.builtIn, base);
    }
    return chain;
  }
}
