import type { ScenarioInput } from "@gouge/scenario";
import { stringify } from "smol-toml";
import { button, download, element } from "../browser/dom.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import type { Link } from "./link.js";
import { GOUGES, type PairSettings, rateStateLaws } from "./settings.js";

export interface Range {
  label: string;
  min: number;
  max: number;
  log?: boolean;
  show(value: number): string;
}

export function menu(
  name: string,
  options: readonly string[],
  chosen: string,
  choose: (option: string) => void,
): HTMLSelectElement {
  const items = options.map((value) => element("option", { value, selected: value === chosen }, value));
  const select = element("select", { name, onchange: () => choose(select.value) }, ...items);
  select.setAttribute("autocomplete", "off");
  return select;
}

/** Inputs that start from the link, write into it and into `settings`, and then call `changed`. */
export class Controls<Settings> {
  readonly node = element("div", { className: "controls" });

  /** `view` starts their names in the link. `changed` is told whether it was a menu. */
  constructor(
    private readonly link: Link,
    private readonly view: string,
    private readonly settings: Settings,
    private readonly changed: (menu: boolean) => void,
  ) {}

  choice(key: keyof Settings & string, label: string, options: readonly string[]): this {
    const set = this.bind(key, this.link.choice(`${this.view}.${key}`, options));
    this.node.append(element("label", {}, label, menu(key, options, this.settings[key] as string, set)));
    return this;
  }

  range(key: keyof Settings & string, { label, min, max, log, show }: Range): this {
    const set = this.bind(key, this.link.number(`${this.view}.${key}`, min, max));
    const place = (value: number): string => (log ? Math.log10(value) : value).toFixed(2);
    const start = this.settings[key] as number;
    const input = element("input", {
      type: "range",
      name: key,
      autocomplete: "off",
      min: place(min),
      max: place(max),
      step: "0.01",
      value: place(start),
    });
    const shown = element("b", {}, show(start));
    input.oninput = () => {
      const value = Number((log ? 10 ** input.valueAsNumber : input.valueAsNumber).toPrecision(3));
      shown.textContent = show(value);
      set(value);
    };
    this.node.append(element("label", {}, `${label}: `, shown, input));
    return this;
  }

  private bind(key: keyof Settings & string, linked: unknown): (value: string | number) => void {
    const usual = this.settings[key];
    Object.assign(this.settings as object, { [key]: linked ?? usual });
    return (value) => {
      Object.assign(this.settings as object, { [key]: value });
      this.link.set(`${this.view}.${key}`, value === usual ? undefined : String(value));
      this.changed(typeof value === "string");
    };
  }
}

/** Adds those of gouge and its match. */
export function pairControls<Settings extends PairSettings>(
  controls: Controls<Settings>,
): Controls<Settings> {
  return controls
    .choice("gouge", "Gouge law", Object.keys(GOUGES))
    .choice("rateState", "Rate-and-state law", rateStateLaws())
    .range("confinement", { label: "Confinement", min: 0.2, max: 2, show: formatNumber })
    .range("velocity", {
      label: "Loading rate",
      min: 1e-8,
      max: 1e-4,
      log: true,
      show: (value) => formatMeasure(value, "velocity"),
    });
}

/** Downloads the scenario of the run that is shown. */
export class ScenarioButton {
  readonly node: HTMLButtonElement;
  private scenario?: ScenarioInput;

  /** `lawText` gives a typed law with its latest comments, which start no new run. */
  constructor(name: string, lawText?: () => string, label = "Download scenario") {
    this.node = button(label, () => {
      const scenario = { formatVersion: 1, ...this.scenario } as { friction?: object };
      if (lawText && "lawText" in (scenario.friction ?? {}))
        scenario.friction = { ...scenario.friction, lawText: lawText() };
      download(`${name}.toml`, new Blob([stringify(scenario)], { type: "application/toml" }));
    });
    this.offer(undefined);
  }

  offer(scenario: ScenarioInput | undefined): void {
    this.scenario = scenario;
    this.node.disabled = !scenario;
  }
}

/** A paragraph that is hidden while it has nothing to say. */
export class Notice {
  readonly node = element("p", { className: "warning", hidden: true });

  say(...sentences: (string | undefined)[]): void {
    const text = sentences.filter(Boolean).join("\n");
    // A screen reader would repeat it.
    if (text !== this.node.textContent) this.node.textContent = text;
    this.node.hidden = text === "";
  }
}
