import { builtInLaws, compileLaw, type LawFactory } from "@gouge/core";
import { box, button, download, element } from "../browser/dom.js";
import { keysToSet, startingValue, templates } from "./own-law.js";
import { QuantityControl } from "./quantity-control.js";

/** How long typing must rest before the text is read, ms. */
const REST = 400;

/** The text of a law file, and a control for each of its parameters. */
export class LawEditor {
  readonly node: HTMLElement;
  private readonly text = element("textarea", {
    name: "lawText",
    spellcheck: false,
    wrap: "off",
    ariaLabel: "Law file",
  });
  private readonly panel = element("div", { className: "controls parameters" });
  private controls: QuantityControl[] = [];
  private compiled?: { text: string; make: LawFactory };

  /** `changed` is told whether it was the text that changed. */
  constructor(private readonly changed: (text: boolean) => void) {
    const options = templates().map((name) => element("option", { selected: name === "aging" }, name));
    const template = element("select", { name: "template" }, ...options);
    const copy = (): void => {
      this.text.value = builtInLaws[template.value].text();
      this.controls = [];
      this.compiled = undefined;
    };
    const load = button("Replace the text", () => {
      copy();
      changed(true);
    });
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.text.oninput = () => {
      clearTimeout(timer);
      timer = setTimeout(() => changed(true), REST);
    };
    const save = button("Download law", () =>
      download("explorer.law.toml", new Blob([this.text.value], { type: "application/toml" })),
    );
    const tools = element("nav", {}, element("label", {}, "Built-in law ", template), load, save);
    this.node = box("figures", box("", this.text, tools), this.panel);
    copy();
  }

  /** Throws an `InputError` that names the equation or the parameter at fault. */
  read(): { make: LawFactory; values: Record<string, number> } {
    const text = this.text.value;
    if (this.compiled?.text !== text) {
      this.compiled = { text, make: compileLaw(text) };
      this.makeControls(this.compiled.make);
    }
    const values = this.controls.map((control) => [control.key.name, control.value()]);
    return { make: this.compiled.make, values: Object.fromEntries(values) };
  }

  /** A value that the user set outlasts an edit, unless that changes the parameter's unit or default. */
  private makeControls({ description }: LawFactory): void {
    this.controls = keysToSet(description).map((key) => {
      const control = new QuantityControl(key, startingValue(key), () => this.changed(false));
      const earlier = this.controls.find(
        ({ key: old, touched }) =>
          touched && old.name === key.name && old.unit === key.unit && old.default === key.default,
      );
      if (earlier) control.inherit(earlier);
      return control;
    });
    this.panel.replaceChildren(...this.controls.map(({ node }) => node));
  }
}
