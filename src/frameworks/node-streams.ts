import { type Framework, type Role, words } from "./framework";

const INHERITED = words(`read push unshift pipe unpipe pause resume isPaused setEncoding wrap write end cork uncork setDefaultEncoding destroy
  on once off emit addListener prependListener prependOnceListener removeListener removeAllListeners`);

function stream(bases: string, steps: string): Role {
  const options = words(`construct destroy ${steps}`);
  return { label: `Node's ${words(bases)[0]} stream`, bases: words(bases), hooks: options.map((step) => `_${step}`), options, inherited: INHERITED };
}

export const nodeStreams: Framework = {
  name: "Node streams",
  modules: /^((node:)?stream|readable-stream)$/,
  roles: [
    stream("Readable", "read"),
    stream("Writable", "write writev final"),
    stream("Duplex", "read write writev final"),
    stream("Transform PassThrough", "read write writev final transform flush"),
  ],
};
