// Local files. This is the one place where unsaved buffers overlay the disk.
import { LimitExceeded } from "../dhall/limits";
import { absent, broken, type Failure, messageOf } from "./failure";
import { FolderError, type Host } from "./host";
import type { Policy } from "./policy";
import { type Content, exactBytes, Resource } from "./resource";
import { isFileUri, isInside } from "./uri";

export class Files {
  readonly buffers = new Map<string, string>();
  readonly resources = new Map<string, Resource>();
  private readonly realRoots = new WeakMap<Policy, string[]>();

  constructor(
    private readonly host: Host,
    private readonly policy: () => Policy,
  ) {}

  get(uri: string): Resource {
    let resource = this.resources.get(uri);
    if (!resource) this.resources.set(uri, (resource = new Resource(uri, () => this.read(uri))));
    return resource;
  }

  /** Even an open buffer may not be imported from outside the roots. */
  refusal(uri: string): Failure | undefined {
    const policy = this.policy();
    if (!policy.roots) return undefined;
    let roots = this.realRoots.get(policy);
    if (!roots)
      this.realRoots.set(policy, (roots = policy.roots.map((root) => this.host.realUri(root))));
    const real = this.host.realUri(uri);
    if (roots.some((root) => isInside(root, real))) return undefined;
    const isLinked = policy.roots.some((root) => isInside(root, uri));
    return absent(
      "import-blocked",
      `${isLinked ? "A link leads" : "The file is"} outside the folders that may be read here.`,
    );
  }

  /** Undefined closes the buffer. Returns whether anything may have changed. */
  setBuffer(uri: string, text: string | undefined): boolean {
    if (text === this.buffers.get(uri)) return false;
    if (text === undefined) this.buffers.delete(uri);
    else this.buffers.set(uri, text);
    const resource = this.resources.get(uri);
    return !resource || this.refresh(resource);
  }

  /** A file, or a folder with all that is in it, has changed on disk. */
  changed(uri: string): boolean {
    const exact = this.resources.get(uri);
    const isFile = exact?.known?.kind === "content";
    const affected = isFile
      ? [exact]
      : [...this.resources.values()].filter((resource) => isInside(uri, resource.uri));
    return affected.map((resource) => this.refresh(resource)).includes(true);
  }

  /** Opening, saving or touching a file leaves what was computed from it alone. */
  private refresh(resource: Resource): boolean {
    const { known } = resource;
    const now = known?.kind === "content" ? this.read(resource.uri) : undefined;
    if (known?.kind === "content" && now?.kind === "content" && sameContent(known, now))
      return false;
    resource.invalidate();
    return true;
  }

  private read(uri: string): Content | Failure {
    try {
      const data = this.buffers.get(uri) ?? (isFileUri(uri) ? this.host.readFile(uri) : undefined);
      return data === undefined
        ? absent("file-not-found", "There is no such file.")
        : { kind: "content", data };
    } catch (error) {
      if (error instanceof FolderError) return absent("file-unreadable", error.message);
      return broken(
        error instanceof LimitExceeded ? "limit-exceeded" : "file-unreadable",
        messageOf(error),
      );
    }
  }
}

export function sameContent(a: Content, b: Content): boolean {
  if (typeof a.data === "string" && typeof b.data === "string") return a.data === b.data;
  const [left, right] = [exactBytes(a), exactBytes(b)];
  return left.length === right.length && left.every((byte, at) => byte === right[at]);
}
