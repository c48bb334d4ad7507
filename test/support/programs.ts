// Small programs that many tests start from, and short ways to state what a report says.

/** `Job.step` is a hidden callback, `Job.warmUp` a fragile one, and `Job.onStale` an orphan. */
export const JOBS = {
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "preserve", "lib": ["es5"], "types": [] } }\n',
  "library.ts": "export function run<T extends { step(): void; warmUp?(): void }>(job: T) {\n  job.warmUp?.();\n  job.step();\n}\n",
  "job.ts": "export class Job {\n  step() {}\n  warmUp() {}\n  onStale() {}\n}\n",
  "main.ts": 'import { run } from "./library";\nimport { Job } from "./job";\nrun(new Job());\n',
};

export const JOB_FINDINGS = ["hidden-callback Job.step", "fragile-callback Job.warmUp", "orphaned-callback Job.onStale"];

/** `User::func` is a hidden callback, and `User::onStale` an orphan. */
export const USERS = {
  "library.h": "template <class T> struct Library {\n  T* node;\n  void utility() { node->func(); }\n};\n",
  "user.h": "struct User {\n  void func() {}\n  void onStale() {}\n};\n",
  "main.cpp": '#include "library.h"\n#include "user.h"\nint main() {\n  Library<User> library;\n  library.utility();\n}\n',
};

export const findingsOf = (report) => report.findings.map(({ rule, member }) => `${rule} ${member}`);

export const statusOf = (report, name) => report.members.find(({ member }) => member.qualifiedName === name)?.status;

export const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));
