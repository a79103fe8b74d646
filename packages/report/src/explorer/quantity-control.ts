import { InputError, type LawKey } from "@gouge/core";
import { unless } from "@gouge/core/internal";
import { Complaint, measuredIn, readQuantity, restating } from "@gouge/scenario/values";
import { element } from "../browser/dom.js";
import { formatNumber } from "../charts/format.js";

/** With every digit, so that a default is not changed by being shown. */
const inFull = (value: number): string =>
  value !== 0 && Math.abs(Math.log10(Math.abs(value))) >= 4
    ? value.toExponential().replace("e+", "e")
    : String(value);

/** A number that is typed, with a unit or in SI, or dragged about the last one typed. */
export class QuantityControl {
  readonly node: HTMLElement;
  private readonly text: HTMLInputElement;
  private readonly slide = element("input", { type: "range", min: "-1", max: "1", step: "0.01" });
  private centre = Number.NaN;
  private suggested?: number;

  /** `changed` is given the text that the user has set. */
  constructor(
    readonly key: LawKey,
    start: number | string | undefined,
    changed: (text: string) => void,
    private readonly label = key.name,
  ) {
    this.text = element("input", {
      type: "text",
      name: `own-${key.name}`,
      spellcheck: false,
      autocapitalize: "off",
      autocomplete: "off",
      placeholder: "needs a value",
    });
    this.slide.ariaLabel = `Drag ${label}`;
    this.text.oninput = () => {
      this.recentre();
      changed(this.text.value);
    };
    this.slide.oninput = () => {
      this.text.value = formatNumber(this.dragged(this.slide.valueAsNumber));
      changed(this.text.value);
    };
    const unit = key.unit === "1" ? "" : ` (${key.unit})`;
    const field = element("label", {}, element("b", {}, label), unit, this.text);
    this.node = element("div", {}, field, this.slide, element("small", {}, key.help ?? ""));
    this.set(start);
  }

  /** It stands in while the field is empty. `fill` also writes it there. */
  suggest(value: number, fill: boolean): void {
    this.suggested = value;
    this.text.placeholder = inFull(value);
    if (fill) this.set(value);
  }

  private set(value: number | string | undefined): void {
    this.text.value = typeof value === "number" ? inFull(value) : (value ?? "");
    this.recentre();
  }

  /** In SI units. Throws an `InputError` that names the control. */
  value(): number {
    const { value } = this.text;
    if (value.trim() === "" && this.suggested !== undefined) return this.suggested;
    if (value.trim() === "") throw new InputError(`${this.label} needs a value.`);
    const words = (message: string): string => `${this.label} ${message}.`;
    return restating(Complaint, words, () => readQuantity(value, measuredIn(this.key.unit), this.key));
  }

  /** A tenth to ten times the centre, or −1 to 1 about zero, within the parameter's bounds. */
  private dragged(share: number): number {
    const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = this.key;
    return Math.min(max, Math.max(min, this.centre === 0 ? share : this.centre * 10 ** share));
  }

  private recentre(): void {
    this.centre = unless([InputError], () => this.value()) ?? Number.NaN;
    Object.assign(this.slide, { value: "0", disabled: Number.isNaN(this.centre) });
  }
}
