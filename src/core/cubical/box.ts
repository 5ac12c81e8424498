// The two problems that each type former solves.
import type { Call, Head, Value } from "../syntax/model.ts";

/** `transp types constant start`, where `types` has been looked at at a new point. */
export interface Transport<Shape extends Head = Call> {
  readonly types: Value;
  readonly constant: Value;
  readonly start: Value;
  /** The weak head normal form of `types` at that point. */
  readonly shape: Shape;
  /** A part of `shape`, as a function of the point. */
  lineOf(part: Value): Value;
  /** False only if a part of `shape` is the same at each point. */
  varies(part: Value): boolean;
}

/** `hcomp {type} {face} tube base`, with `type` in weak head normal form. */
export interface Box<Shape extends Head = Call> {
  readonly type: Shape;
  readonly face: Value;
  readonly tube: Value;
  readonly base: Value;
}
