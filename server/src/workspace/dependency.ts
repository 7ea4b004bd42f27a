// The graph along which a change spreads: from files and downloads to the modules that read them.

export class Dependency {
  readonly dependents = new Set<Dependency>();
  readonly dependencies = new Set<Dependency>();

  dependOn(dependency: Dependency): void {
    this.dependencies.add(dependency);
    dependency.dependents.add(this);
  }

  dropDependencies(): void {
    for (const dependency of this.dependencies) dependency.dependents.delete(this);
    this.dependencies.clear();
  }

  /** Discards what is known of this and of all that depends on it. */
  invalidate(): void {
    const reached = new Set<Dependency>([this]);
    for (const node of reached) {
      node.discard();
      for (const dependent of node.dependents) reached.add(dependent);
    }
  }

  protected discard(): void {}
}
