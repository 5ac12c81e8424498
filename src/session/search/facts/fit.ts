// A quick guess at whether a lemma's conclusion unifies with a goal, and at how far-fetched that is.
import type { Form } from "./forms.ts";

/** Added for a call that has to compute to a constructor, with no clue to its arguments. */
const TO_INVERT = 2;

/** Added for such a call that has to compute to something stuck, which it hardly ever does. */
export const FAR_FETCHED = 4;

/** Whether eta or unfolding could make a form equal to one that looks different. */
function isLoose(form: Form): boolean {
  return form.kind === "loose" || form.kind === "unknown" || isRecordValue(form);
}

function isRecordValue({ kind, head }: Form): boolean {
  if (kind !== "con" || typeof head === "string" || !("definition" in head)) return false;
  const { definition } = head;
  return definition.kind === "constructor" && definition.owner.definition.kind === "record";
}

const isBlocked = ({ kind, isOpen }: Form): boolean =>
  isOpen && (kind === "stuck" || kind === "projection");

const sameHead = (one: Form, other: Form): boolean =>
  one.head === other.head && one.args.length === other.args.length;

class Fit {
  private readonly found = new Map<Form["head"], Form>();
  /** The calls in the pattern that wait for an unknown, each with what it stands against. */
  private readonly waiting: (readonly [Form, Form])[] = [];

  cost(pattern: Form, subject: Form): number {
    if (!this.match(pattern, subject)) return Infinity;
    let cost = 0;
    for (const [call, other] of this.waiting) {
      const mayCompute = this.someUnknown(call, (found) => !!found && mayUnblock(found));
      if (mayCompute || (sameHead(call, other) && this.matchArguments(call, other))) continue;
      if (!this.someUnknown(call, (found) => !found)) return Infinity;
      cost += other.kind === "con" ? TO_INVERT : FAR_FETCHED;
    }
    return cost;
  }

  private someUnknown(form: Form, test: (found: Form | undefined) => boolean): boolean {
    if (form.kind === "unknown") return test(this.found.get(form.head));
    return form.args.some(
      (arg, i) => arg.isOpen && form.infos[i].hiding === "visible" && this.someUnknown(arg, test),
    );
  }

  private match(pattern: Form, subject: Form): boolean {
    if (pattern === subject) return true;
    if (pattern.kind === "unknown") {
      if (pattern.args.length > 0) return true;
      const earlier = this.found.get(pattern.head);
      if (!earlier) this.found.set(pattern.head, subject);
      return !earlier || mayEqual(earlier, subject);
    }
    if (isLoose(pattern) || isLoose(subject))
      return (
        !sameHead(pattern, subject) ||
        this.matchArguments(pattern, subject) ||
        pattern.kind === "loose"
      );
    if (isBlocked(subject)) return true;
    if (isBlocked(pattern)) return this.waiting.push([pattern, subject]) > 0;
    return sameHead(pattern, subject) && this.matchArguments(pattern, subject);
  }

  /** Hidden arguments mostly follow from the visible ones, and are left to unification. */
  private matchArguments(pattern: Form, subject: Form): boolean {
    return pattern.args.every(
      (arg, i) => pattern.infos[i].hiding !== "visible" || this.match(arg, subject.args[i]),
    );
  }
}

const mayUnblock = (form: Form): boolean => form.kind === "con" || isLoose(form) || isBlocked(form);

function mayEqual(one: Form, other: Form): boolean {
  if (one === other || isLoose(one) || isLoose(other) || isBlocked(one) || isBlocked(other))
    return true;
  return (
    sameHead(one, other) &&
    one.args.every((arg, i) => one.infos[i].hiding !== "visible" || mayEqual(arg, other.args[i]))
  );
}

/** Zero for a plain match, more where a function has to be inverted, and infinite for a clash. */
export function misfit(pattern: Form, subject: Form): number {
  return new Fit().cost(pattern, subject);
}
