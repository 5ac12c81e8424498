// The entry of the page: which program is open, and what the header does with it.
import { BadLink, fragmentOf, type Link, readFragment } from "../links.ts";
import type { Site } from "../site.ts";
import { COMMAND_NAMES, COMMANDS, keysOf, listenForKeys } from "./commands.ts";
import { byId, element, part } from "./dom.ts";
import { adoptEditorStyles, withoutMark } from "./editors.ts";
import { Prover } from "./prover.ts";
import { diedAtWork, keepDraft, readDraft } from "./storage.ts";

const BLANK: Link = { file: null, text: "" };

function notify(message: string | null): void {
  part("notice").hidden = message === null;
  part("notice").textContent = message;
}

/** A fault of a link is the reader's to know. Any other is a bug. */
function notifyOf(error: unknown): void {
  if (!(error instanceof BadLink)) throw error;
  notify(error.message);
}

class Page {
  readonly prover: Prover;
  private readonly menu = byId("menu", HTMLSelectElement);
  private readonly shared = new Option("Shared program");
  private readonly entries: readonly Link[];
  /** The open program's link, and its text before any edit. */
  private current = { link: BLANK, original: "" };
  private openings = 0;
  private readonly hasCrashed = diedAtWork();

  constructor(private readonly site: Site) {
    this.prover = new Prover(site, (text) => this.keep(text));
    this.entries = [...site.files.map(({ name }) => ({ file: name, text: null })), BLANK];
    this.shared.hidden = true;
    const options = this.entries.map(({ file }) => new Option(file ?? "Blank program"));
    this.menu.append(...options, this.shared);
    this.menu.addEventListener("change", async () => {
      const link = this.entries.at(this.menu.selectedIndex);
      if (link) location.hash = await fragmentOf(link);
    });
  }

  private get text(): string {
    return this.prover.view.state.doc.toString();
  }

  private keep(text: string): void {
    const { link, original } = this.current;
    byId("reset", HTMLButtonElement).disabled = text === original;
    if (!keepDraft(link, text === original ? null : text))
      notify("This browser does not keep your text. Download it before you leave the page.");
  }

  private async published(file: string | null): Promise<string> {
    const url = this.site.files.find(({ name }) => name === file)?.url;
    if (!url) throw new BadLink(`This site has no file ${file}.`);
    const response = await fetch(url).catch(() => null);
    if (!response?.ok)
      throw new BadLink(`${file} could not be fetched. Serve this site over HTTP.`);
    return response.text();
  }

  /** Opens what the address names, or else a blank program, and says why. */
  async follow(): Promise<void> {
    const opening = ++this.openings;
    let [link, text] = [BLANK, ""];
    notify(null);
    try {
      const named = await readFragment(location.hash.slice(1));
      const wanted = named.file === null && named.text === null ? this.entries[0] : named;
      [link, text] = [wanted, wanted.text ?? (await this.published(wanted.file))];
    } catch (error) {
      notifyOf(error);
    }
    if (opening !== this.openings) return;
    // As the editor holds it.
    const original = withoutMark(text).replace(/\r\n?/g, "\n");
    const draft = readDraft(link);
    this.current = { link, original };
    this.prover.open(link.file, draft ?? original);
    if (this.hasCrashed && opening === 1)
      this.prover.stop("The page crashed while it checked this. Press Check to try again.");
    if (draft !== null)
      this.prover.panel.sayNote("This is your edited copy. Reset brings back the original.");
    byId("reset", HTMLButtonElement).disabled = draft === null;
    const index = this.entries.findIndex(
      (each) => each.file === link.file && each.text === link.text,
    );
    this.shared.hidden = index >= 0;
    this.menu.selectedIndex = index >= 0 ? index : this.shared.index;
    document.title = `${link.file ?? "Agda"} · Lacuna`;
  }

  reset(): void {
    this.prover.replaceText(this.current.original);
  }

  download(): void {
    const anchor = element("a", "");
    anchor.href = URL.createObjectURL(new Blob([this.text]));
    anchor.download = this.prover.fileName ?? this.current.link.file ?? "Main.agda";
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  }

  async share(): Promise<void> {
    const url = new URL(location.href);
    url.hash = await fragmentOf({ file: this.current.link.file, text: this.text });
    const field = byId("link", HTMLInputElement);
    field.value = url.href;
    part("copied").textContent = "Copy it from here.";
    byId("sharing", HTMLDialogElement).showModal();
    field.select();
    // There is no clipboard on an origin that is not secure, and a browser may refuse it anywhere.
    const copied = () => (part("copied").textContent = "It is on your clipboard.");
    navigator.clipboard?.writeText(url.href).then(copied, () => {});
  }
}

adoptEditorStyles();
const page = new Page(JSON.parse(part("site").textContent) as Site);
const onClick = (id: string, act: () => void) => part(id).addEventListener("click", act);

onClick("reset", () => page.reset());
onClick("download", () => page.download());
onClick("share", () => void page.share().catch(notifyOf));
onClick("help", () => byId("keys", HTMLDialogElement).showModal());
for (const command of COMMAND_NAMES) {
  const [keys, { help }] = [keysOf(command), COMMANDS[command]];
  const cells = [element("td", "", element("kbd", "", keys)), element("td", "", help)];
  part("key-rows").append(element("tr", "", ...cells));
  const button = document.querySelector<HTMLElement>(`[data-run=${command}]`);
  button?.setAttribute("title", `${help} (${keys})`);
  button?.addEventListener("click", () => page.prover.run(command));
}
listenForKeys(
  (command) => page.prover.run(command),
  (begun) => (part("prefix").hidden = !begun),
);
addEventListener("hashchange", () => void page.follow());
void page.follow();
