// The names of a file, as much of them as colouring needs. Those of a function that a reload has
// replayed are taken from the load before, so the function is neither parsed nor scoped for them.
import type { Declaration } from "../../scope/names/abstract.ts";
import { LocalName, type NameKind } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { unsliced, type Version } from "../../syntax/generations.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { type Meaning, occurrencesIn } from "./occurrences.ts";

export interface ColouredName {
  readonly text: string;
  readonly qualified: string;
  readonly kind: NameKind | "bound";
  /** The imported module that declares it, or null for this one. */
  readonly module: string | null;
  readonly site: Span | null;
}

export interface NameColours {
  readonly names: readonly ColouredName[];
  /** Three numbers for each use, in the order of the text: its two ends, and its place in `names`. */
  readonly uses: readonly number[];
}

/** A name apart from the positions of one load. */
interface Kept extends ColouredName {
  /** What tells it from other names. Null for a variable, which its site does. */
  readonly identity: string | null;
  /**
   * How its site is found again: `site` is right, or counts from the start of the function, or the
   * name is a variable around the function, or it has this key.
   */
  readonly anchor: "fixed" | "inside" | "around" | { readonly key: string };
}

/** The colours of one function, with its uses counted from its start. */
interface Painting extends NameColours {
  readonly version: Version;
  readonly text: string;
  readonly names: readonly Kept[];
}

interface PlainFunction {
  readonly declaration: Declaration;
  readonly version: Version;
  /** See `CheckedModule.storedUnits`. */
  readonly unit: object;
}

/** By the stored unit, which also fixes what types have chosen among overloaded names. */
const PAINTINGS = new WeakMap<object, Painting>();

const moved = ({ from, to }: Span, by: number): Span => ({ from: from + by, to: to + by });

function plainFunctions({ analysis }: Document): PlainFunction[] {
  const units = analysis.elaboration?.checked.storedUnits;
  const within = (declaration: Declaration): PlainFunction[] => {
    if (declaration.kind === "module") return declaration.body.flatMap(within);
    const version = declaration.kind === "mutual" ? declaration.version : undefined;
    const unit = units?.get(declaration);
    return version && unit ? [{ declaration, version, unit }] : [];
  };
  return analysis.scoped?.declarations.flatMap(within) ?? [];
}

class Painter implements NameColours {
  readonly names: ColouredName[] = [];
  readonly uses: number[] = [];
  private readonly places = new Map<string, number>();
  private readonly described = new Map<Meaning, Kept>();
  private readonly own: string | undefined;

  constructor(private readonly document: Document) {
    this.own = document.analysis.scoped?.exports.module.topModule;
  }

  private describe(meaning: Meaning): Kept {
    let name = this.described.get(meaning);
    if (name) return name;
    const text = unsliced(meaning.text);
    if (meaning instanceof LocalName) {
      const { site } = meaning;
      name = {
        text,
        qualified: text,
        kind: "bound",
        module: null,
        site,
        identity: null,
        anchor: "around",
      };
    } else {
      const { site, topModule, key } = meaning.canonical;
      const isOwn = topModule === this.own;
      name = {
        text,
        qualified: unsliced(meaning.qualified),
        kind: meaning.kind,
        module: isOwn ? null : topModule,
        site,
        identity: unsliced(`${meaning.topModule} ${meaning.key}`),
        anchor: isOwn && site ? { key: unsliced(key) } : "fixed",
      };
    }
    this.described.set(meaning, name);
    return name;
  }

  private placeOf(name: Kept, site: Span | null): number {
    const identity = name.identity ?? `${site?.from}:${name.text}`;
    let place = this.places.get(identity);
    if (place === undefined) {
      const { text, qualified, kind, module } = name;
      place = this.names.push({ text, qualified, kind, module, site }) - 1;
      this.places.set(identity, place);
    }
    return place;
  }

  /** Where a name that `declaration` uses is declared now. Undefined if that cannot be told. */
  siteOf({ anchor, site, text }: Kept, { scope, span }: Declaration): Span | null | undefined {
    if (anchor === "fixed") return site;
    if (anchor === "inside") return site && moved(site, span.from);
    if (anchor === "around") return Scope.of(scope).local(text)?.name.site;
    return this.document.analysis.scoped?.met.declared.get(anchor.key)?.site;
  }

  paint({ from, to }: Span, meaning: Meaning): void {
    const name = this.describe(meaning);
    this.uses.push(from, to, this.placeOf(name, name.site));
  }

  repeat({ names, uses }: Painting, sites: readonly (Span | null)[], start: number): void {
    const places = names.map((name, i) => this.placeOf(name, sites[i]));
    for (let i = 0; i < uses.length; i += 3)
      this.uses.push(uses[i] + start, uses[i + 1] + start, places[uses[i + 2]]);
  }

  /** Keeps `found`, which are the names of one function, for a later load. */
  keep({ declaration, version, unit }: PlainFunction, found: readonly [Span, Meaning][]): void {
    const { span } = declaration;
    const places = new Map<Meaning, number>();
    const uses: number[] = [];
    for (const [{ from, to }, meaning] of found) {
      if (!places.has(meaning)) places.set(meaning, places.size);
      uses.push(from - span.from, to - span.from, places.get(meaning) ?? 0);
    }
    const names: Kept[] = [];
    for (const meaning of places.keys()) {
      const name = this.describe(meaning);
      const { site, module, kind } = name;
      // Its uses decide which constructors the definition of a synonym means.
      if (kind === "pattern-synonym" && module === null) return;
      if (module === null && site && span.from <= site.from && site.to <= span.to)
        names.push({ ...name, anchor: "inside", site: moved(site, -span.from) });
      else if (this.siteOf(name, declaration) === site) names.push(name);
      else return;
    }
    const text = unsliced(this.document.source.slice(span));
    PAINTINGS.set(unit, { version, text, names, uses });
  }
}

/** What the load before has found in a function, with the present sites of its names. */
function recall(
  document: Document,
  painter: Painter,
  { declaration, version, unit }: PlainFunction,
) {
  const painting = PAINTINGS.get(unit);
  if (painting?.version !== version || painting.text !== document.source.slice(declaration.span))
    return null;
  const sites = painting.names.map((name) => painter.siteOf(name, declaration));
  return sites.every((site) => site !== undefined) ? { painting, sites } : null;
}

/** Those outside holes, as `occurrencesIn` gives them. */
export function nameColours(document: Document, checkpoint?: () => void): NameColours {
  const painter = new Painter(document);
  const functions = plainFunctions(document).map((each) => ({
    ...each,
    known: recall(document, painter, each),
  }));
  const except = new Set(
    functions.flatMap(({ known, declaration }) => (known ? declaration.span : [])),
  );
  const found = [...occurrencesIn(document, { except, checkpoint })];
  found.sort(([one], [other]) => one.from - other.from);

  let next = 0;
  const before = (offset: number) => {
    const first = next;
    while (next < found.length && found[next][0].from < offset) next++;
    return found.slice(first, next);
  };
  const paint = (some: readonly [Span, Meaning][]) => {
    for (const [span, meaning] of some) painter.paint(span, meaning);
  };
  for (const each of functions) {
    const { span } = each.declaration;
    paint(before(span.from));
    const inside = before(span.to);
    if (each.known) painter.repeat(each.known.painting, each.known.sites, span.from);
    else {
      paint(inside);
      painter.keep(each, inside);
    }
  }
  paint(before(Infinity));
  return painter;
}
