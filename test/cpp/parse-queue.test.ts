import assert from "node:assert/strict";
import { ParseQueue } from "../../src/cpp/syntax/parse-queue";
import { claims } from "../../src/cpp/syntax/parse-thread";

const SHAPES = Array.from({ length: 50 }, (_, index) => `${index}`.padEnd(1000));
const treeOf = (shape) => ({ of: shape.trim() });

/** Queues all the shapes and then asks for each. `work` is the other thread: it takes an order, and may give a delivery. */
function parseAll(work) {
  const deliveries = [];
  let parsedHere = 0;
  const thread = { send: (order) => deliveries.push(...work(order)), receive: () => deliveries.shift() };
  const queue = new ParseQueue(thread, { parse: (shape) => (parsedHere++, treeOf(shape)) });
  assert.deepEqual(SHAPES.map((shape) => queue.add(shape)).map((tree) => tree()), SHAPES.map(treeOf));
  return parsedHere;
}

const deliver = (order) => (claims(order) ? [{ id: order.id, trees: order.shapes.map(treeOf) }] : []);

describe("parsing on two threads", () => {
  it("leaves this thread only the last, unfilled batch if the other keeps up", () => assert.equal(parseAll(deliver), 2));

  it("does it all here, once, if the other thread never starts", () => assert.equal(parseAll(() => []), 50));

  it("does not wait for a thread that died with work in hand", () => assert.equal(parseAll((order) => (claims(order), [])), 50));

  it("shares the work with a thread that takes some of it", () => assert.equal(parseAll((order) => (order.id % 2 === 0 ? deliver(order) : [])), 26));
});
