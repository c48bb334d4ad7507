// What it means to use a value of one type as another: which declared types meet, at any depth, and where the
// values inside go. It knows no places, so one answer serves every place with the same two types.
import type { Binding, Contract, SlotId } from "../../model/facts";
import type { ts } from "../compiler";
import type { Ids } from "../extract/ids";
import { isPrimitive } from "../extract/type-kinds";
import type { Head, Types } from "../extract/types";
import { compare } from "./compare";
import { Walk } from "./walk";

/** Stands for the slots that the value itself goes to, which only the place knows. */
export const HERE: SlotId = "<here>";

export interface Meeting {
  from: Head;
  to: string;
  how: Binding["how"];
  contract?: Contract;
  slots: readonly SlotId[];
  /** The value itself, not something inside it. */
  isTop: boolean;
  isUnchecked?: boolean;
  /** It loses its type as a generic's type argument, and is not itself where the generic goes. */
  isCargo?: boolean;
  onlyMatch?: string;
  /** Why its callers are out of sight, if not because it leaves the workspace. */
  reason?: string;
  /** The declarations, in a package, of what it asks of `from`. */
  hooks?: ts.Declaration[];
  /** What tells it from other meetings, its slots aside. */
  key: string;
}

export interface Relation {
  meetings: Meeting[];
  flows: [from: SlotId, to: SlotId][];
}

export interface Mode {
  /** The target is a generic's own declaration, and only what meets its type parameters counts. */
  onlyParameters?: boolean;
  /** The code that takes the value is not in the workspace. */
  isOutside?: boolean;
  /** It is declared in the workspace, without a body. */
  isAmbient?: boolean;
  isCast?: boolean;
  /** No compiler has checked that the source fits, and the target may be a guess from a first value. */
  isExcused?: boolean;
  /** The source names the target in a heritage clause, here. */
  isHeritage?: boolean;
}

const NOTHING: Relation = { meetings: [], flows: [] };

export class Relations {
  private readonly known = new Map<ts.Type, Map<ts.Type, Relation[]>>();

  constructor(private readonly types: Types, private readonly ids: Ids, private readonly isShallow: boolean) {}

  between(source: ts.Type, target: ts.Type, mode: Mode = {}): Relation {
    if (source === target || isPrimitive(source) || isPrimitive(target)) return NOTHING;
    let byTarget = this.known.get(source);
    if (!byTarget) this.known.set(source, (byTarget = new Map()));
    let byMode = byTarget.get(target);
    if (!byMode) byTarget.set(target, (byMode = []));
    const key = Number(!!mode.onlyParameters) + 2 * Number(!!mode.isOutside) + 4 * Number(!!mode.isAmbient) + 8 * Number(!!mode.isCast) +
      16 * Number(!!mode.isHeritage) + 32 * Number(!!mode.isExcused);
    return (byMode[key] ??= this.relate(source, target, mode));
  }

  private relate(source: ts.Type, target: ts.Type, { onlyParameters, isOutside, isAmbient, isCast, isHeritage, isExcused }: Mode): Relation {
    const walk = new Walk(this.types, this.ids, this.isShallow, isExcused === true);
    walk.relate(source, target, { onlyParameters, isOutside, isAmbient, isCast, isHeritage, slots: [HERE], depth: 0 });
    walk.run(compare);
    return walk.relation.meetings.length + walk.relation.flows.length > 0 ? walk.relation : NOTHING;
  }
}
