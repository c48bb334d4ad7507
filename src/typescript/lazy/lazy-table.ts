import type { ts } from "../compiler";

export type Table = Map<ts.__String, ts.Symbol>;

/** A symbol table that is filled when it is first used. */
export class LazyTable extends Map<ts.__String, ts.Symbol> {
  private isFull = false;

  /** `fill` adds to `table` the first time, and only names that `mayAdd` allows. */
  constructor(private readonly table: Table, private readonly fill: () => void, private readonly mayAdd: (name: string) => boolean) {
    super();
  }

  override get size(): number {
    return this.whole().size;
  }

  /** The checker looks here for every name in the type's heritage clause, in case it is a type parameter. */
  override get(name: ts.__String): ts.Symbol | undefined {
    return (this.isFull || this.mayAdd(name as string) ? this.whole() : this.table).get(name);
  }

  override has(name: ts.__String): boolean {
    return this.whole().has(name);
  }

  override set(name: ts.__String, symbol: ts.Symbol): this {
    this.whole().set(name, symbol);
    return this;
  }

  override forEach(visit: (symbol: ts.Symbol, name: ts.__String, table: Table) => void): void {
    this.whole().forEach(visit);
  }

  override keys(): ReturnType<Table["keys"]> {
    return this.whole().keys();
  }

  override values(): ReturnType<Table["values"]> {
    return this.whole().values();
  }

  override entries(): ReturnType<Table["entries"]> {
    return this.whole().entries();
  }

  override [Symbol.iterator](): ReturnType<Table["entries"]> {
    return this.whole().entries();
  }

  private whole(): Table {
    this.fill();
    this.isFull = true;
    return this.table;
  }
}
