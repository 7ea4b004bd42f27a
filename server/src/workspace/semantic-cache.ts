// Semantic hashes, and the cache of normal forms that all Dhall tools share.
import { decode, DecodeError } from "../dhall/binary/decode";
import { encodeNormalForm } from "../dhall/binary/encode";
import { chunksOf } from "../dhall/binary/writer";
import { LimitExceeded, limits } from "../dhall/limits";
import { Checker } from "../dhall/semantics/check/checker";
import { EMPTY_SCOPE } from "../dhall/semantics/environment";
import { delay, force } from "../dhall/semantics/evaluate";
import type { Term, Typed } from "../dhall/semantics/term";
import type { Value } from "../dhall/semantics/value";
import { messageOf } from "./failure";
import { type Host, StoreError } from "./host";

/** A normal form spells out every type, so it may be this many times larger than any output. */
const OUTPUTS_PER_HASH = 64;

export class SemanticCache {
  private readonly digests = new WeakMap<Value, string>();
  private readonly loaded = new Map<string, Typed>();
  private readonly stored = new Set<string>();
  private readonly corrupt = new Set<string>();
  private readonly missed = new Set<string>();
  private isWritable = true;

  constructor(
    private readonly host: Host,
    private readonly warn: (message: string) => void,
  ) {}

  hash(value: Value): string {
    let digest = this.digests.get(value);
    if (!digest) {
      const rope = encodeNormalForm(value);
      if (rope.length > OUTPUTS_PER_HASH * limits.outputSize) throw new LimitExceeded("outputSize");
      this.digests.set(value, (digest = this.host.sha256(chunksOf(rope))));
    }
    return digest;
  }

  /** The value with this digest, if an intact entry holds it. */
  read(digest: string): Typed | undefined {
    const known = this.loaded.get(digest);
    if (known || this.corrupt.has(digest)) return known;
    const bytes = this.host.semanticCache.read(digest);
    if (!bytes) {
      this.missed.add(digest);
      return undefined;
    }
    const typed = this.host.sha256([bytes]) === digest ? load(bytes) : undefined;
    if (typed) {
      this.loaded.set(digest, typed);
    } else {
      this.corrupt.add(digest);
      this.warn(
        `The cache entry ${this.host.semanticCache.describe(digest)} is corrupt, and was not used.`,
      );
    }
    return typed;
  }

  /** `typed` is known to have this digest. With `remember`, `read` gives it back as it is. */
  write(digest: string, typed: Typed, remember: boolean): void {
    if (remember) this.loaded.set(digest, typed);
    if (!this.isWritable || this.stored.has(digest)) return;
    if (
      this.corrupt.delete(digest) ||
      this.missed.delete(digest) ||
      !this.host.semanticCache.has(digest)
    ) {
      const rope = encodeNormalForm(force(typed.value));
      if (rope.length <= limits.outputSize) this.store(digest, chunksOf(rope));
    }
    this.stored.add(digest);
  }

  /** Lets go of loaded values. Modules that use one keep it alive. */
  forget(): void {
    this.loaded.clear();
    this.corrupt.clear();
    this.stored.clear();
    this.missed.clear();
  }

  private store(digest: string, chunks: Iterable<Uint8Array>): void {
    try {
      this.host.semanticCache.write(digest, chunks);
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      this.isWritable = false;
      this.warn(`Imports are not cached, so runs will be slower. ${messageOf(error)}`);
    }
  }
}

/** Each distinct type in the entry is checked and evaluated once, however often it is spelt out. */
function load(bytes: Uint8Array): Typed | undefined {
  const checker = new Checker({ problem: () => undefined });
  const embed = (term: Term): Term & Typed => {
    const type = checker.check(term, EMPTY_SCOPE);
    return { kind: "Embedded", origin: undefined, type, value: delay(term, EMPTY_SCOPE) };
  };
  try {
    const typed = embed(decode(bytes, embed));
    return checker.failures === 0 ? typed : undefined;
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}
