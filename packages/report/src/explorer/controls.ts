import { stringify } from "smol-toml";
import { button, download, element } from "../browser/dom.js";

export interface Range {
  label: string;
  min: number;
  max: number;
  log?: boolean;
  show(value: number): string;
}

/** Inputs that write into `settings` and then call `changed`. */
export class Controls<Settings> {
  readonly node = element("div", { className: "controls" });

  constructor(
    private readonly settings: Settings,
    private readonly changed: () => void,
  ) {}

  choice(key: keyof Settings & string, label: string, options: string[]): this {
    const select = element(
      "select",
      { name: key },
      ...options.map((option) => element("option", { selected: option === this.settings[key] }, option)),
    );
    select.onchange = () => this.set(key, select.value);
    this.node.append(element("label", {}, label, select));
    return this;
  }

  range(key: keyof Settings & string, { label, min, max, log, show }: Range): this {
    const place = log ? Math.log10 : Number;
    const start = this.settings[key] as number;
    const input = element("input", {
      type: "range",
      name: key,
      min: String(place(min)),
      max: String(place(max)),
      step: "0.01",
      value: String(place(start)),
    });
    const shown = element("b", {}, show(start));
    input.oninput = () => {
      const value = Number((log ? 10 ** input.valueAsNumber : input.valueAsNumber).toPrecision(3));
      shown.textContent = show(value);
      this.set(key, value);
    };
    this.node.append(element("label", {}, `${label}: `, shown, input));
    return this;
  }

  private set(key: string, value: string | number): void {
    Object.assign(this.settings as object, { [key]: value });
    this.changed();
  }
}

export function scenarioButton(name: string, scenario: () => Record<string, unknown>): HTMLButtonElement {
  return button("Download scenario", () =>
    download(
      `${name}.toml`,
      new Blob([stringify({ formatVersion: 1, ...scenario() })], { type: "application/toml" }),
    ),
  );
}
