// Decides where a target may be written: inside the build file's folder, and over no source.
import type { Diagnostic } from "../../dhall/diagnostic";
import { step } from "../../dhall/limits";
import type { Span } from "../../dhall/source";
import type { Host } from "../../workspace/host";
import { isFileUri, isInside, joinUri, parentUri } from "../../workspace/uri";
import { CONFIG_NAME } from "../project";

export interface Place {
  /** From the build file's folder, without `.` and `..`. */
  readonly path: string;
  readonly uri: string;
}

/** Asking the file system takes about as long as this many steps of evaluation. */
const STEPS_PER_PLACE = 200;

export class Places {
  readonly diagnostics: Diagnostic[] = [];

  private readonly root: string;
  /** By their real URIs. */
  private readonly claims = new Map<string, Place & { site: Span }>();

  constructor(
    private readonly host: Host,
    private readonly folder: string,
  ) {
    this.root = host.realUri(folder);
  }

  /** Undefined, with a diagnostic, when the path will not do. */
  claim(written: string, site: Span): Place | undefined {
    step(STEPS_PER_PLACE);
    const name = `The path ${JSON.stringify(written)}`;
    const stay = "A build writes only inside the build file's folder.";
    if (/^([/\\]|~\/|[A-Za-z]:)/.test(written)) {
      return this.refuse("escaping-path", site, `${name} is absolute.\n${stay}`);
    }
    const segments = segmentsOf(written);
    if (segments === undefined) {
      return this.refuse("escaping-path", site, `${name} leads out of the folder.\n${stay}`);
    }
    const flaw = flawOf(written, segments);
    if (flaw !== undefined) return this.refuse("invalid-target", site, `${name} ${flaw}.`);

    const place = { path: segments.join("/"), uri: joinUri(this.folder, ...segments) };
    const real = this.host.realUri(place.uri);
    if (!isInside(this.root, real)) {
      return this.refuse("escaping-path", site, `${name} leads out through a link.\n${stay}`);
    }
    const rival = this.claims.get(real);
    if (rival !== undefined) {
      const message = `Two targets write \`${place.path}\`.`;
      return this.refuse("duplicate-target", site, message, rival.site);
    }
    this.claims.set(real, { ...place, site });
    return place;
  }

  /** Once all are claimed: refuses a target that is one of the sources, or another's folder. */
  checkAgainst(sources: Iterable<string>): void {
    const read = new Set<string>();
    for (const uri of sources) if (isFileUri(uri)) read.add(this.host.realUri(uri));
    for (const [real, { path, site }] of this.claims) {
      const inside = real.slice(this.root.length - 1);
      if (read.has(real) || /\.dhall$|\/\.git(\/|$)/i.test(inside) || isConfig(inside)) {
        const message = `\`${path}\` is a source, so a build does not write it.\nChoose another path.`;
        this.refuse("overwrites-source", site, message);
      }
      for (let above = parentUri(real); above.length > this.root.length; above = parentUri(above)) {
        const file = this.claims.get(above);
        if (file === undefined) continue;
        const message = `\`${file.path}\` is both a file and the folder of \`${path}\`.`;
        this.refuse("duplicate-target", site, message, file.site);
      }
    }
  }

  private refuse(code: string, span: Span, message: string, other?: Span): undefined {
    const related = other && [{ span: other, message: "The other target." }];
    this.diagnostics.push({ code, severity: "error", message, span, related });
    return undefined;
  }
}

/** Undefined when the path climbs above where it starts. */
function segmentsOf(path: string): string[] | undefined {
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === "..") {
      if (segments.pop() === undefined) return undefined;
    } else if (segment !== "" && segment !== ".") {
      segments.push(segment);
    }
  }
  return segments;
}

function flawOf(written: string, segments: readonly string[]): string | undefined {
  if (segments.length === 0) return "names no file";
  if (written.length > 4096) return "is too long";
  if (written.includes("\\")) return "has a backslash. Put `/` between folders, on every system";
  return /\p{Cc}/u.test(written) ? "has a control character" : undefined;
}

function isConfig(path: string): boolean {
  return path.toLowerCase().endsWith(`/${CONFIG_NAME}`);
}
