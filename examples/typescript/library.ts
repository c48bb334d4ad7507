export class Library<T extends { func(): void }> {
  constructor(private readonly node: T) {}

  utility(): void {
    this.node.func();
  }
}
