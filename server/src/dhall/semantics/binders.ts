// The stack of names in scope, which turns `name@n` into a de Bruijn index in O(1).

export interface Usage {
  readonly used: boolean;
  /** Used outside any function, branch or other part that may never be evaluated. */
  readonly needed: boolean;
}

interface Binder {
  readonly name: string;
  readonly level: number;
  readonly laziness: number;
  used: boolean;
  needed: boolean;
}

export class Binders {
  /** How many parts that may never be evaluated enclose the current place. */
  private laziness = 0;
  private readonly stack: Binder[] = [];
  private readonly byName = new Map<string, Binder[]>();

  get size(): number {
    return this.stack.length;
  }

  /** The result tells later whether `find` has found it. */
  push(name: string): Usage {
    const { laziness } = this;
    const binder = { name, level: this.stack.length, laziness, used: false, needed: false };
    this.stack.push(binder);
    const sameName = this.byName.get(name);
    if (sameName) sameName.push(binder);
    else this.byName.set(name, [binder]);
    return binder;
  }

  pop(): void {
    const binder = this.stack.pop();
    if (!binder) return;
    const sameName = this.byName.get(binder.name);
    sameName?.pop();
    if (sameName?.length === 0) this.byName.delete(binder.name);
  }

  truncate(size: number): void {
    while (this.stack.length > size) this.pop();
  }

  lazily<Result>(visit: () => Result): Result {
    this.laziness++;
    try {
      return visit();
    } finally {
      this.laziness--;
    }
  }

  /** How many binders have this name. */
  count(name: string): number {
    return this.byName.get(name)?.length ?? 0;
  }

  /** -1 when the variable is unbound. */
  find(name: string, nameIndex: number): number {
    const binder = this.byName.get(name)?.at(-1 - nameIndex);
    if (!binder) return -1;
    binder.used = true;
    binder.needed ||= binder.laziness === this.laziness;
    return this.stack.length - 1 - binder.level;
  }
}
