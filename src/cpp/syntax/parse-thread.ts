import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { FlatTree } from "./flat-tree";

/** Shapes to parse. Whichever thread first sets the claim parses them. */
export interface Order {
  id: number;
  shapes: string[];
  claim: Int32Array;
}

export interface Delivery {
  id: number;
  trees: (FlatTree | undefined)[];
}

export const claims = ({ claim }: Order): boolean => Atomics.exchange(claim, 0, 1) === 0;

/** A second thread that parses. Nobody waits for it, so it may be slow or fail at no cost but time. */
export class ParseThread {
  private constructor(private readonly worker: Worker, private readonly port: MessagePort) {}

  /** Nothing on one core, when run from source, or where threads are forbidden. */
  static start(): ParseThread | undefined {
    const script = join(__dirname, "parse-worker.js");
    if (availableParallelism() < 2 || !existsSync(script)) return undefined;
    const { port1, port2 } = new MessageChannel();
    try {
      const worker = new Worker(script, { workerData: port2, transferList: [port2], execArgv: [] });
      worker.on("error", () => {}).unref();
      return new ParseThread(worker, port1);
    } catch {
      return undefined;
    }
  }

  send(order: Order): void {
    this.port.postMessage(order);
  }

  /** What has arrived, if anything has. */
  receive(): Delivery | undefined {
    return receiveMessageOnPort(this.port)?.message as Delivery | undefined;
  }

  stop(): void {
    this.port.close();
    void this.worker.terminate();
  }
}
