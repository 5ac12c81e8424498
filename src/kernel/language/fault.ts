import type { FaultKind } from "./model.ts";

/** Why a declaration is not verified. It is thrown, and is no `Error`: a stack would be wasted. */
export class Fault {
  constructor(
    readonly kind: FaultKind,
    readonly reason: string,
    /** It only says that another part of the block has not passed yet. */
    readonly secondary = false,
  ) {}
}

export function refuse(reason: string): never {
  throw new Fault("refused", reason);
}

export function unsupported(reason: string): never {
  throw new Fault("unsupported", reason);
}

export function isRefusal(thrown: unknown): thrown is Fault {
  return thrown instanceof Fault && thrown.kind === "refused";
}
