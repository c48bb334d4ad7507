import type { Finding } from "../model/results";
import { addStub } from "./add-stub";
import { addTag } from "./add-tag";
import { deleteMember } from "./delete-member";
import type { Fix, FixContext, FixMaker } from "./fix";
import { implementContract } from "./implement-contract";
import { pinMember } from "./pin-member";
import { removeTag } from "./remove-tag";
import { renameMember } from "./rename-member";
import { restoreMember } from "./restore-member";
import { suppress } from "./suppress";

/** In the order of the menu. */
const MAKERS: readonly FixMaker[] = [restoreMember, addStub, renameMember, addTag, implementContract, pinMember, removeTag, deleteMember, suppress];

export async function fixesFor(finding: Finding, context: FixContext): Promise<Fix[]> {
  return (await Promise.all(MAKERS.map((make) => make(finding, context)))).flat();
}
