// The parts of the quick fixes that need TypeScript's syntax tree. They take text and give offsets.
export { planImplements } from "./implements";
export { mentionsOfMember, partsOfMember, separatorBefore } from "./members";
export { pinTarget } from "./pin-target";
export { surroundingsOf } from "./syntax";
