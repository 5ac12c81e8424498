// Listings as web pages, with Agda's file names, anchors and classes.
import type { HighlightMode } from "../project/options/run-options.ts";
import type { SourceFormat } from "../syntax/literate.ts";
import { countCodePoints } from "../syntax/source.ts";
import type { Block, Listing, Piece, Stretch, Target } from "./listing.ts";

export interface HtmlOptions {
  /** `all` makes a whole page; `code` leaves the prose for another tool; `auto` goes by format. */
  readonly highlight: HighlightMode;
  readonly styleSheet: string;
  readonly script: string | null;
}

const EXTENSIONS: Readonly<Record<SourceFormat, string>> = {
  agda: "html",
  markdown: "md",
  tex: "tex",
  rst: "rst",
  org: "org",
  typst: "typ",
  forester: "tree",
};

/** The formats whose own tools can pass HTML through. */
const EMBEDS_HTML: readonly SourceFormat[] = ["markdown", "rst", "org"];

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

const escape = (text: string): string => text.replace(/[&<>"']/g, (char) => ENTITIES[char]);

/** An element, without the attributes that have no value. `content` is HTML. */
function element(tag: string, attributes: Record<string, unknown>, content = ""): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value ? ` ${name}="${escape(String(value))}"` : "",
  );
  return `<${tag}${written.join("")}>${content}</${tag}>`;
}

/** An anchor is a position in code points, from 1. A CRLF counts once, as a browser reads it. */
function anchorsOf({ blocks }: Listing): Map<number, number> {
  const anchors = new Map<number, number>();
  let position = 1;
  for (const block of blocks) {
    const parts = block.kind === "prose" ? [block] : [block.open, ...block.pieces, block.close];
    for (const { from, text } of parts) {
      const plain = text.replaceAll("\r\n", "\n");
      anchors.set(from, position);
      position += countCodePoints(plain, 0, plain.length);
    }
  }
  return anchors;
}

/** reStructuredText's `::` announces code. What is left of it is a colon, or nothing. */
const withoutAnnouncement = (prose: string): string =>
  prose.replace(/(\S?)::(\s*)$/, (_, last, space) => (last ? `${last}:` : "") + space);

/** A block of highlighted code inside a document of another format. */
function embedded(format: SourceFormat, code: string): string {
  if (format === "agda") return code;
  const block = `<pre class="Agda">${code}</pre>\n`;
  if (format === "org") return `#+BEGIN_EXPORT html\n${block}#+END_EXPORT\n`;
  if (format === "rst") return `\n.. raw:: html\n\n${block.replace(/^(?=.)/gm, "   ")}\n`;
  return block;
}

/** Renders the pages of one site. A module's imports must be rendered before it. */
export class HtmlSite {
  private readonly anchors = new Map<string, ReadonlyMap<number, number>>();

  constructor(private readonly options: HtmlOptions) {}

  page(listing: Listing): { name: string; text: string } {
    const { module, format, blocks } = listing;
    const { highlight } = this.options;
    this.anchors.set(module, anchorsOf(listing));
    if (highlight === "all" || (highlight === "auto" && !EMBEDS_HTML.includes(format)))
      return { name: `${module}.html`, text: this.wholePage(listing) };
    const parts = blocks.map((block, index) => {
      if (block.kind === "code") return embedded(format, this.code(module, block.pieces));
      const announces = format === "rst" && index < blocks.length - 1;
      return announces ? withoutAnnouncement(block.text) : block.text;
    });
    return { name: `${module}.${EXTENSIONS[format]}`, text: parts.join("") };
  }

  private wholePage({ module, blocks }: Listing): string {
    const { styleSheet, script } = this.options;
    const plain = (name: string, { from, text }: Stretch) =>
      text && element("a", { id: this.anchor(module, from), class: name }, escape(text));
    const render = (block: Block) =>
      block.kind === "prose"
        ? plain("Background", block)
        : plain("Markup", block.open) +
          this.code(module, block.pieces) +
          plain("Markup", block.close);
    const head = [
      '<meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      element("title", {}, escape(module)),
      `<link rel="stylesheet" href="${escape(styleSheet)}">`,
      script ? element("script", { src: script }) : "",
    ];
    const body = element("pre", { class: "Agda" }, blocks.map(render).join(""));
    return `<!DOCTYPE HTML>\n<html><head>${head.join("")}</head><body>${body}</body></html>\n`;
  }

  private code(module: string, pieces: readonly Piece[]): string {
    const render = ({ from, text, aspect, isOperator, target, label, signature }: Piece) => {
      if (!aspect) return escape(text);
      const attributes = {
        id: this.anchor(module, from),
        href: target && this.link(target),
        class: isOperator ? `${aspect} Operator` : aspect,
        title: signature,
      };
      return (label ? element("a", { id: label }) : "") + element("a", attributes, escape(text));
    };
    return pieces.map(render).join("");
  }

  private anchor(module: string, offset: number | null): number | undefined {
    return offset === null ? undefined : this.anchors.get(module)?.get(offset);
  }

  /** A declaration that has no token of its own is reached through its page. */
  private link({ module, offset }: Target): string {
    const anchor = this.anchor(module, offset);
    return `${encodeURIComponent(module)}.html${anchor ? `#${anchor}` : ""}`;
  }
}
