import { builtInLaws, compileLaw, type LawFactory } from "@gouge/core";
import { box, button, download, element } from "../browser/dom.js";
import type { Address } from "./address.js";
import { menu } from "./controls.js";
import { keysToSet, meaningOf, startingValue, type TypedLaw, templates } from "./own-law.js";
import { QuantityControl } from "./quantity-control.js";
import { orReason } from "./settings.js";

/** How long typing must rest before the text is read, ms. */
const REST = 400;
const FIRST = "aging";
const OWN = "Your own text";
/** In the link, what starts the name of a value that the user set. */
const VALUE = "law.set.";

/** A law's text, and the values that the user set. */
interface Draft {
  text: string;
  values: [string, string][];
}

/** The drafts that Undo and Redo lead to, the nearest last. A replacement adds to them, and drops none. */
interface Drafts {
  earlier: Draft[];
  later: Draft[];
}

/** The text of a law file, and a control for each of its parameters and choices. */
export class LawEditor {
  readonly node: HTMLElement;
  readonly parameters = element("div", { className: "controls parameters" });
  private readonly text = element("textarea", {
    name: "lawText",
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
    wrap: "off",
    ariaLabel: "Law file",
  });
  private readonly shelf = new Map(templates().map((name) => [name, builtInLaws[name].text()]));
  private readonly template = menu("template", [OWN, ...this.shelf.keys()], FIRST, (name) =>
    this.move(this.drafts.earlier, { text: this.shelf.get(name) as string, values: [] }),
  );
  private readonly undo = button("Undo", () => this.move(this.drafts.later, this.drafts.earlier.pop()));
  private readonly redo = button("Redo", () => this.move(this.drafts.earlier, this.drafts.later.pop()));
  private readonly drafts: Drafts;
  private values: Map<string, string>;
  private controls: QuantityControl[] = [];
  private compiled?: { text: string; meaning: string; make: LawFactory };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly address: Address,
    private readonly changed: () => void,
  ) {
    const { link, kept } = address;
    kept.drafts ??= { earlier: [], later: [] };
    this.drafts = kept.drafts as Drafts;
    const builtIn = link.choice("law.from", [...this.shelf.keys()]) ?? FIRST;
    this.text.value = link.text("law.text") ?? (this.shelf.get(builtIn) as string);
    this.values = new Map(link.under(VALUE));
    this.refuseStrayValues();
    this.template.options[0].disabled = true;
    this.text.oninput = () => {
      this.store();
      clearTimeout(this.timer);
      this.timer = setTimeout(changed, REST);
    };
    const save = button("Download law", () =>
      download("explorer.law.toml", new Blob([this.text.value], { type: "application/toml" })),
    );
    const tools = element("nav", {}, element("label", {}, "Law ", this.template), this.undo, this.redo, save);
    this.node = box("editor", tools, this.text);
  }

  /** The text that was last read without a mistake. */
  get lawText(): string {
    return this.compiled?.text ?? "";
  }

  /** The built-in law whose text this is, if any. */
  get builtIn(): string | undefined {
    return [...this.shelf].find(([, text]) => text === this.text.value)?.[0];
  }

  /** Throws an `InputError` that names the equation at fault. */
  compile(): { meaning: string; make: LawFactory } {
    const text = this.text.value;
    this.template.value = this.builtIn ?? OWN;
    this.undo.disabled = this.drafts.earlier.length === 0;
    this.redo.disabled = this.drafts.later.length === 0;
    if (this.compiled?.text !== text) {
      const [make, earlier] = [compileLaw(text), this.compiled];
      this.compiled = { text, make, meaning: meaningOf(text) };
      if (this.compiled.meaning !== earlier?.meaning) this.makeControls(make);
    }
    return this.compiled;
  }

  /** Throws an `InputError` that names the equation or the parameter at fault. */
  read(): TypedLaw {
    const { make } = this.compile();
    const chosen = make.description.choices.map(({ name, options }) => [
      name,
      this.values.get(name) ?? options[0],
    ]);
    const numbers = this.controls.map((control) => [control.key.name, control.value()]);
    return { text: this.lawText, make, values: Object.fromEntries([...chosen, ...numbers]) };
  }

  /** Puts the present draft on a pile, and takes up another. */
  private move(pile: Draft[], next: Draft | undefined): void {
    if (!next) return;
    clearTimeout(this.timer);
    pile.push({ text: this.text.value, values: [...this.values] });
    this.text.value = next.text;
    this.values = new Map(next.values);
    this.controls = [];
    this.parameters.replaceChildren();
    this.compiled = undefined;
    this.store();
    this.address.save();
    this.changed();
  }

  private store(): void {
    const { link } = this.address;
    const { builtIn } = this;
    link.set("law.from", builtIn === FIRST ? undefined : builtIn);
    link.set("law.text", builtIn ? undefined : this.text.value);
    for (const [name] of link.under(VALUE)) link.set(VALUE + name, this.values.get(name));
    for (const [name, value] of this.values) link.set(VALUE + name, value);
  }

  /** Whether a law has a place for a value that was set. */
  private static takes({ description }: LawFactory, name: string, value: string): boolean {
    return (
      keysToSet(description).some((key) => key.name === name) ||
      description.choices.some((choice) => choice.name === name && choice.options.includes(value))
    );
  }

  /** A text with a mistake keeps all its values, until it is mended. */
  private refuseStrayValues(): void {
    const make = this.values.size > 0 ? orReason(() => compileLaw(this.text.value)) : "";
    if (typeof make === "string") return;
    for (const [name, value] of this.values) {
      if (LawEditor.takes(make, name, value)) continue;
      this.values.delete(name);
      this.address.link.refuse(VALUE + name, "the law has no such parameter or choice");
    }
  }

  /** A value that the user set outlasts an edit, unless that changes the parameter's unit or default. */
  private makeControls(make: LawFactory): void {
    const keys = keysToSet(make.description);
    for (const [name, value] of this.values) {
      const [old, key] = [this.controls.map(({ key }) => key), keys].map((all) =>
        all.find((key) => key.name === name),
      );
      const altered = old && (old.unit !== key?.unit || old.default !== key.default);
      if (altered || !LawEditor.takes(make, name, value)) this.values.delete(name);
    }
    this.store();
    const setter = (name: string) => (value: string) => {
      this.values.set(name, value);
      this.store();
      this.changed();
    };
    this.controls = keys.map(
      (key) => new QuantityControl(key, this.values.get(key.name) ?? startingValue(key), setter(key.name)),
    );
    const menus = make.description.choices.map(({ name, options, help }) => {
      const select = menu(`own-${name}`, options, this.values.get(name) ?? options[0], setter(name));
      return box("", element("label", {}, element("b", {}, name), select), element("small", {}, help));
    });
    this.parameters.replaceChildren(...menus, ...this.controls.map(({ node }) => node));
  }
}
