// What runs on a `ParseThread`.
import { type MessagePort, workerData } from "node:worker_threads";
import { loadGrammar } from "./grammar";
import { claims, type Delivery, type Order } from "./parse-thread";

void loadGrammar().then((grammar) => {
  const port = workerData as MessagePort;
  port.on("message", (order: Order) => {
    if (claims(order)) port.postMessage({ id: order.id, trees: order.shapes.map((shape) => grammar.parse(shape)) } satisfies Delivery);
  });
});
