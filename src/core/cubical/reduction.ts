// The reductions that paths, systems and higher inductive types add to those of any call.
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { applySpine } from "../eval/evaluate.ts";
import type { Machine } from "../eval/machine.ts";
import type { CubicalRules } from "../eval/match.ts";
import { asPathType, type Neutral, SpineTyper } from "../eval/typing.ts";
import type { Blocker, Call, Head, Leaf, Motive, Value } from "../syntax/model.ts";
import { endOf } from "./interval.ts";
import { mapCell } from "./motive.ts";
import { operationsOf } from "./operations.ts";

export class CubicalReduction implements CubicalRules {
  constructor(private readonly machine: Machine) {}

  atEndpoint(value: Neutral): Value | null {
    const { machine } = this;
    const { args, infos } = value;
    for (let i = 0; i < infos.length; i++) {
      const end = infos[i] === PATH_ARGUMENT ? endOf(machine, machine.whnf(args[i])) : null;
      if (end === null) continue;
      const path = asPathType(machine, machine.whnf(new SpineTyper(machine, value).typeAfter(i)));
      if (path) return applySpine(path.ends[Number(end)], args, infos, i + 1);
    }
    return null;
  }

  pointBlocker(value: Neutral): Blocker | null {
    const { machine } = this;
    const { args, infos } = value;
    for (let i = 0; i < infos.length; i++) {
      if (infos[i] !== PATH_ARGUMENT) continue;
      const point = machine.whnf(args[i]);
      // What a path is at an end cannot be told before its type is known.
      const isEnd = endOf(machine, point) !== null;
      const awaited = isEnd ? machine.whnf(new SpineTyper(machine, value).typeAfter(i)) : point;
      const blocker = machine.blockerOf(awaited);
      if (blocker) return blocker;
    }
    return null;
  }

  onComposition(call: Call, motive: Motive, value: Head): Value | null {
    return mapCell(operationsOf(this.machine), call, motive, value);
  }

  leafOnFace(leaves: readonly Leaf[], args: readonly Value[]): Leaf | null {
    const { machine } = this;
    let blocker: Blocker | null = null;
    const applies = ({ clause: { patterns } }: Leaf) =>
      patterns.length <= args.length &&
      patterns.every((pattern, i) => {
        if (pattern.tag !== "con") return true;
        const point = machine.whnf(args[i]);
        blocker ??= machine.blockerOf(point);
        return point.tag === "con" && point.global === pattern.global;
      });
    return leaves.find(applies) ?? machine.stuck(blocker);
  }
}
