// Two small workspaces in which every file has several versions, chosen so that a change to one alters what others mean.

const tsconfig = (paths) => JSON.stringify({ compilerOptions: { strict: true, target: "es2022", module: "preserve", lib: ["es5"], types: [], paths } });

const SHARED = {
  "callback-lens.json": [undefined, '{ "handlerPattern": "^st" }', '{ "rules": { "unused-member": "info" }, "ignore": ["job.*"] }', '{ "publicApi": ["job.*"], "defines": ["FAST"] }'],
  ".gitignore": [undefined, "extra.*\n", "lib/\n", "make.*\n"],
};

export const TYPESCRIPT = {
  ...SHARED,
  "callback-lens.json": [...SHARED["callback-lens.json"], '{ "depth": "shallow" }'],
  "whole.ts": [
    'import * as jobs from "./make";\nexport const all = jobs;\nall.make().onDone();\n',
    'import * as jobs from "./make";\nconst table = { jobs };\ntable.jobs.make().stop();\n',
    'import * as jobs from "./make";\njobs.make().step();\n',
  ],
  "tsconfig.json": [tsconfig({ "@job": ["./job.ts"] }), tsconfig({ "@job": ["./other.ts"] }), "{"],
  "lib/run.ts": [
    "export function run<T extends { step(): void; warmUp?(): void }>(job: T) { job.warmUp?.(); job.step(); }\n",
    "export function run<T extends { step(): void; warmUp?(): void }>(job: T) { job.step(); }\n",
    "export interface Steps { stop(): void }\nexport function run(job: Steps) { job.stop(); }\n",
    "export function run(job: any) { job.onDone(); }\n",
    'export { run } from "runner";\n',
  ],
  "lib/index.ts": ['export * from "./run";\n', 'import { run as inner } from "./run";\nexport const run = <T extends { step(): void; stop(): void }>(job: T) => inner(job);\n'],
  "base.ts": ["export class Base { stop() {} }\n", "export class Base { stop() {} step() {} start() { this.step(); } }\n", "export class Base {}\n"],
  "job.ts": [
    'import { Base } from "./base";\nexport class Job extends Base { step() {} warmUp() {} onDone() {} }\n',
    "export class Job {\n  /** @callbackFor run */\n  step() {}\n  stop() {}\n  warmup() {}\n}\n",
    'export { Job } from "./other";\n',
    "export class Job { step() { ]]\n",
  ],
  "other.ts": ["export class Job { step() {} stop() {} onDone() {} }\n", "export class Job { step = () => {}; }\n"],
  "make.ts": [
    'import { Job } from "@job";\nexport function make() { return new Job(); }\n',
    'import { Job } from "./other";\nexport function make() { return new Job(); }\n',
    "export function make() { return { step() {}, stop() {}, onDone() {} }; }\n",
  ],
  "made.ts": ['import { make } from "./make";\nexport const job = make();\n'],
  "main.ts": ['import { run } from "./lib";\nimport { job } from "./made";\nrun(job);\n', 'import { job } from "./made";\njob.step();\njob.onDone();\n'],
  "page.php": [undefined, '<b onclick="job.onDone()">\n', "\n<script>job.stop();</script>\n"],
  "globals.d.ts": [undefined, 'declare const current: import("./job").Job;\n', 'declare const current: import("./other").Job;\n'],
  "extra.ts": [undefined, "current.onDone();\nexport {};\n", 'import { job } from "./made";\n<<<<<<< a\njob.stop();\n=======\njob.onDone();\n>>>>>>> b\n'],
  "node_modules/runner/index.d.ts": [undefined, "export function run(job: { step(): void }): void;\n", "export function run(job: { onDone?(): void; step?(): void }): void;\n"],
};

export const CPP = {
  ...SHARED,
  "compile_flags.txt": [undefined, "-Ilib\n", "-DFAST\n"],
  "lib/run.h": [
    "template <class T> void run(T& job) { job.step(); }\n",
    "template <class T> void run(T& job) { job.step(); job.stop(); }\n",
    "template <class T> void run(T& job) { if constexpr (requires { job.warmUp(); }) job.warmUp(); }\n",
    '#include "../macros.h"\ntemplate <class T> void run(T& job) { CALL(job); }\n',
  ],
  "lib/runner.h": ['#include "run.h"\ntemplate <class T> struct Runner { T job; void go() { run(job); } };\n', "template <class T> struct Runner { T job; void go() { job.onDone(); } };\n"],
  "macros.h": ["#define API\n#define CALL(x) x.step()\n", "#define API __declspec(dllexport)\n#ifdef FAST\n#define CALL(x) x.stop()\n#else\n#define CALL(x) x.onDone()\n#endif\n"],
  "base.h": ["struct Base { void stop() {} };\n", "struct Base { virtual void step() {} void start() { step(); } };\n", "struct Base {};\n"],
  "job.h": [
    '#include "base.h"\n#include "macros.h"\nstruct API Job : Base { void step(); void warmUp() {} void onDone() {} };\n',
    "struct Job {\n  /// @callbackFor run\n  void step();\n  void stop() {}\n};\n",
    '#include "other.h"\nusing Job = Other;\n',
    "struct Job { void step( { ]]\n",
  ],
  "job.cpp": ['#include "job.h"\nvoid Job::step() {}\n', '#include "job.h"\nvoid Job::step() { onDone(); }\n', '#include "job.h"\nvoid Job::step() {\n#include "steps.def"\n}\n'],
  "parser.y": [undefined, "%%\njob: A { job.onDone(); };\n", "%%\n\njob: A { run(*new Other); };\n"],
  "module.i": [undefined, '%include "other.h"\n'],
  "steps.def": [undefined, "onDone();\n"],
  "other.h": ["struct Other { void step() {} void stop() {} void onDone() {} };\n", "struct Other { void step() {} };\n"],
  "make.h": ['#include "job.h"\ninline auto make() { return Job(); }\n', '#include "other.h"\nOther make();\n'],
  "main.cpp": [
    '#include "lib/run.h"\n#include "make.h"\nint main() { auto job = make(); run(job); }\n',
    '#include "runner.h"\n#include "job.h"\nint main() { Runner<Job> runner; runner.go(); }\n',
    '#include "make.h"\nint main() { make().step(); }\n',
  ],
  "extra.cpp": [undefined, '#include "make.h"\nvoid extra() { make().onDone(); }\n', '#include "job.h"\nvoid extra(Job& job) {\n<<<<<<< a\n=======\njob.onDone();\n>>>>>>> b\n}\n'],
};
