import type { FlatTree } from "./flat-tree";
import type { Grammar } from "./grammar";
import { claims, type Order, type ParseThread } from "./parse-thread";

/** A few milliseconds of parsing. */
const BATCH_CHARACTERS = 6000;

interface Batch extends Order {
  length: number;
  trees: (FlatTree | undefined)[] | undefined;
}

/** Shares parsing between this thread and another. This one takes the newest work whenever it would have to wait for the oldest. */
export class ParseQueue {
  readonly lookahead = 30_000;
  /** Sent and not yet parsed, oldest first. */
  private sent: Batch[] = [];
  private filling: Batch | undefined;
  private batches = 0;

  constructor(private readonly thread: Pick<ParseThread, "send" | "receive">, private readonly grammar: Pick<Grammar, "parse">) {}

  add(shape: string): () => FlatTree | undefined {
    const batch = (this.filling ??= { id: this.batches++, shapes: [], claim: new Int32Array(new SharedArrayBuffer(4)), length: 0, trees: undefined });
    const index = batch.shapes.push(shape) - 1;
    if ((batch.length += shape.length) >= BATCH_CHARACTERS) {
      this.thread.send({ id: batch.id, shapes: batch.shapes, claim: batch.claim });
      this.sent.push(batch);
      this.filling = undefined;
    }
    return () => (batch.trees ?? this.finish(batch))[index];
  }

  private finish(batch: Batch): (FlatTree | undefined)[] {
    for (this.collect(); !batch.trees; this.collect()) {
      // With nothing else left to do, doing a batch twice costs no more than waiting for it.
      const next = this.sent.findLast(claims) ?? batch;
      if (next === this.filling) this.filling = undefined;
      next.trees = next.shapes.map((shape) => this.grammar.parse(shape));
    }
    return batch.trees;
  }

  private collect(): void {
    for (let delivery = this.thread.receive(); delivery; delivery = this.thread.receive()) {
      const batch = this.sent.find(({ id }) => id === delivery.id);
      if (batch) batch.trees = delivery.trees;
    }
    this.sent = this.sent.filter(({ trees }) => !trees);
  }
}
