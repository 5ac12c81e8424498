// What has come of checking some declarations, and what they rest on.
import type { Finding, Kernel } from "./kernel.ts";
import type { Constant } from "./language/model.ts";

export interface Summary {
  /** How many of the declarations that were asked for are verified, and how many are not. */
  readonly verified: number;
  readonly unverified: number;
  /** How many others they reach. */
  readonly reached: number;
  /** The postulates that the verified ones rest on. */
  readonly postulates: readonly string[];
  readonly usesK: boolean;
}

export interface Verification {
  readonly summary: Summary;
  /** One for each block at fault, and none for those that only rest on it. */
  readonly findings: readonly Finding[];
  /** For a fault elsewhere, the first of the declarations asked for that rests on it. */
  readonly dependants: ReadonlyMap<Finding, Constant>;
}

/** For constants that the kernel has been given, with all that they reach. */
export function summarize(kernel: Kernel, roots: readonly Constant[]): Verification {
  const closure = (start: readonly Constant[]) => {
    const all = new Set(start);
    for (const each of all) for (const mention of kernel.dependencies.of(each)) all.add(mention);
    return [...all];
  };
  const asked = [...new Set(roots)];
  const verified = asked.filter(({ status }) => status === "verified");
  const reached = closure(asked);
  const postulates = closure(verified).filter((each) => each.declaration.kind === "postulate");
  const findings = new Set(reached.flatMap((each) => kernel.findingOf(each) ?? []));
  const weight = ({ kind }: Finding) => Number(kind !== "refused");
  const dependants = new Map<Finding, Constant>();
  const own = new Set(roots);
  for (const root of asked.toReversed()) {
    const finding = kernel.findingOf(root);
    if (finding && !own.has(finding.constant)) dependants.set(finding, root);
  }
  return {
    dependants,
    summary: {
      verified: verified.length,
      unverified: asked.length - verified.length,
      reached: reached.length - asked.length,
      postulates: postulates.map(({ name }) => name).sort(),
      usesK: verified.some(({ usesK }) => usesK),
    },
    findings: [...findings].sort(
      (one, other) => weight(one) - weight(other) || one.constant.rank - other.constant.rank,
    ),
  };
}
