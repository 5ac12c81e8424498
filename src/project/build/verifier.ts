// Puts the modules of a world through the kernel.
import type { Signature } from "../../core/eval/signature.ts";
import { bug } from "../../core/syntax/bug.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { ModuleFacts } from "../../core/syntax/facts.ts";
import { UNSOLVED_KEY } from "../../elaborate/module.ts";
import { Exporter, type Modules } from "../../interface/export/exporter.ts";
import { codeOfFinding, wordFinding } from "../../interface/export/wording.ts";
import type { Verdict } from "../../interface/interface-file.ts";
import { type Finding, Kernel } from "../../kernel/kernel.ts";
import type { Constant } from "../../kernel/language/model.ts";
import { summarize, type Summary } from "../../kernel/summary.ts";
import type { QName } from "../../scope/names/names.ts";
import type { TopScope } from "../../scope/names/top-scope.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import type { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import { ModuleFile, type Setup } from "../libraries/module-file.ts";
import type { Analysis } from "./check-module.ts";
import type { LoadedModule, World } from "./world.ts";

/** What the kernel's view needs of a module, whether it is loaded or in an editor. */
interface Member {
  readonly position: number;
  readonly path: string;
  readonly options: LanguageOptions;
  readonly facts: ModuleFacts;
  scope(): TopScope;
  source(): Source;
  imports(): readonly LoadedModule[];
}

/** No source has this many characters, so the ranks of two modules do not mix. */
const RANKS_PER_MODULE = 2 ** 28;

/** The definitions of a world as constants of the kernel. */
class KernelView implements Modules {
  readonly signature: Signature;
  private exporter = new Exporter(this);
  private readonly names = new Map<Constant, QName>();
  private readonly members = new Map<string, Member>();
  private readonly roles = new Map<QName, BuiltinName>();

  constructor(
    private readonly setup: Setup,
    private readonly world: World,
    private readonly onNew: (constant: Constant, name: QName) => void = () => {},
  ) {
    this.signature = world.signature;
  }

  /** Takes in a module, and before it those that it imports. */
  add(loaded: LoadedModule): void {
    const { header } = loaded.file;
    if (this.members.has(header.module)) return;
    const { path } = loaded.origin;
    const imports = header.imports.flatMap(([name]) => this.world.loadedModules.get(name) ?? []);
    this.enter(header.module, {
      path,
      options: header.language,
      facts: loaded.facts,
      scope: () => loaded.scope,
      source: () => new ModuleFile(this.setup, path).source,
      imports: () => imports,
    });
  }

  enter(module: string, member: Omit<Member, "position">): void {
    for (const imported of member.imports()) this.add(imported);
    this.members.set(module, { ...member, position: this.members.size });
    for (const { builtin, name } of member.facts.builtins) this.roles.set(name, builtin);
  }

  private member(module: string): Member {
    return this.members.get(module) ?? bug(`${module} is known before the modules that import it`);
  }

  /** Lets go of every constant. A definition that is needed again is exported again. */
  forget(): void {
    this.exporter = new Exporter(this);
    this.names.clear();
  }

  rootsOf(module: string): Constant[] {
    const scope = this.member(module).scope();
    return [...scope.keys()].flatMap((key) => {
      const name = scope.declared(key);
      return (name && this.exporter.rootOf(name)) ?? [];
    });
  }

  optionsOf(module: string): LanguageOptions {
    return this.member(module).options;
  }

  /** A function that the elaborator has made stands with the declaration that it was made for. */
  private ownerOf({ topModule, key, site }: QName): QName | undefined {
    return site ? undefined : this.member(topModule).scope().declared(key.split("@")[0]);
  }

  private siteOf(name: QName): Span {
    return name.site ?? this.ownerOf(name)?.site ?? { from: 0, to: 0 };
  }

  titleOf(name: QName): string {
    const owner = this.ownerOf(name);
    return owner && owner !== name ? `${owner.qualified}.${name.text}` : name.qualified;
  }

  rankOf(name: QName): number {
    const place = this.siteOf(name).from - (name.site ? 0 : 0.5);
    return this.member(name.topModule).position * RANKS_PER_MODULE + place;
  }

  roleOf(name: QName): BuiltinName | undefined {
    return this.roles.get(name);
  }

  isUnsolved({ key }: QName): boolean {
    return key.startsWith(UNSOLVED_KEY);
  }

  builtinIn(module: string, role: BuiltinName): QName | undefined {
    const member = this.member(module);
    return [member, ...this.world.closure(member.imports())]
      .flatMap(({ facts }) => facts.builtins)
      .find(({ builtin }) => builtin === role)?.name;
  }

  introduce(constant: Constant, name: QName): void {
    this.names.set(constant, name);
    this.onNew(constant, name);
  }

  /** Null if the finding is about another world. */
  report(finding: Finding, dependant?: Constant): Report | null {
    const name = this.names.get(finding.constant);
    if (!name) return null;
    const { path, source } = this.member(name.topModule);
    return {
      severity: "error",
      code: codeOfFinding(finding),
      message: wordFinding(finding, dependant),
      file: path,
      range: source().range(this.siteOf(name)),
    };
  }
}

export interface Verified {
  readonly summary: Summary;
  readonly reports: readonly Report[];
}

/** Chosen modules with all that they reach. It believes no stored verdict. */
export class Selection {
  readonly roots: Constant[] = [];
  private readonly views = new Map<World, KernelView>();

  constructor(private readonly setup: Setup) {}

  private viewOf(world: World): KernelView {
    const view = this.views.get(world) ?? new KernelView(this.setup, world);
    this.views.set(world, view);
    return view;
  }

  /** All the modules of a world are added before any is exported, for their `BUILTIN` pragmas. */
  addModules(world: World, modules: readonly LoadedModule[]): void {
    const view = this.viewOf(world);
    for (const loaded of modules) view.add(loaded);
    for (const { file } of modules) {
      for (const root of view.rootsOf(file.header.module)) this.roots.push(root);
    }
  }

  /** A file in an editor. Nothing is added if its checking has stopped at the imports. */
  addAnalysis(path: string, { elaboration, world, options, imports, parsed }: Analysis): void {
    if (!elaboration) return;
    const { scoped, checked } = elaboration;
    const view = this.viewOf(world);
    const module = scoped.exports.module.topModule;
    view.enter(module, {
      path,
      options: options.language,
      facts: checked.facts,
      scope: () => scoped.exports,
      source: () => parsed.source,
      imports: () => [...imports.values()],
    });
    for (const root of view.rootsOf(module)) this.roots.push(root);
  }

  verify(): Verified {
    const kernel = new Kernel();
    for (const root of this.roots) kernel.verify([root]);
    const { summary, findings, dependants } = summarize(kernel, this.roots);
    const views = [...this.views.values()];
    const reports = findings.flatMap((each) =>
      views.flatMap((view) => view.report(each, dependants.get(each)) ?? []),
    );
    return { summary, reports };
  }
}

/** Nobody has asked for this check, so one block may only take seconds of it. */
const MODEST_FUEL = 3_000_000;

/** A checked definition holds on to much that was computed for it, so only so many are kept. */
const MOST_HELD = 500;

/** Verifies the modules of a world one by one, and takes the verdicts of their imports as they are. */
export class ModuleVerifier {
  private kernel = new Kernel(MODEST_FUEL);
  private held = 0;
  private readonly view: KernelView;
  private readonly verdicts = new Map<string, Verdict>();
  /** The constants of the module in hand, as far as they have been met. */
  private met: [Constant, QName][] = [];

  constructor(setup: Setup, world: World) {
    this.view = new KernelView(setup, world, (constant, name) => this.introduce(constant, name));
  }

  private introduce(constant: Constant, name: QName): void {
    const verdict = this.verdicts.get(name.topModule);
    const status = verdict && Object.hasOwn(verdict, name.key) ? verdict[name.key] : undefined;
    if (status === undefined) return void this.met.push([constant, name]);
    const reason = "it rests on something that the kernel has no rule for";
    const finding = { kind: "unsupported", constant, reason } as const;
    this.kernel.adopt(constant, status === "unsupported" ? finding : null, status === "K");
  }

  adopt({ file }: LoadedModule, verdict: Verdict): void {
    this.verdicts.set(file.header.module, verdict);
  }

  /** Gives the verdict, or else what the kernel refuses. */
  verify(loaded: LoadedModule): { verdict: Verdict } | { refusals: Report[] } {
    if ((this.held += this.met.length) > MOST_HELD) {
      this.view.forget();
      this.kernel = new Kernel(MODEST_FUEL);
      this.held = 0;
    }
    const { kernel, view } = this;
    const { module } = loaded.file.header;
    this.met = [];
    view.add(loaded);
    kernel.verify(view.rootsOf(module));
    const findings = new Set(this.met.flatMap(([constant]) => kernel.findingOf(constant) ?? []));
    const refusals = [...findings].filter(({ kind }) => kind === "refused");
    if (refusals.length > 0)
      return { refusals: refusals.flatMap((each) => view.report(each) ?? []) };
    const own = this.met.filter(
      ([{ status }, name]) => name.topModule === module && status !== "new",
    );
    // Most definitions are never used again, and one that is will be decoded again.
    for (const [, name] of own) view.signature.global(name).replace(null);
    const statusOf = ({ status, usesK }: Constant) =>
      status !== "verified" ? "unsupported" : usesK ? "K" : "verified";
    return {
      verdict: Object.fromEntries(own.map(([constant, { key }]) => [key, statusOf(constant)])),
    };
  }
}
