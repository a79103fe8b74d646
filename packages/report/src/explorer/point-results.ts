import { box, element, showStatus } from "../browser/dom.js";
import { Notice, ScenarioButton } from "./controls.js";
import type { PointAnswer, PointTask } from "./messages.js";
import type { PointRun } from "./page-run.js";
import { Runner } from "./runner.js";

/** The results of sliders or laboratory tests. They are marked as busy until they answer the latest settings. */
export class PointResults {
  readonly node = box("results");
  private asked?: string;
  private readonly runner = new Runner<PointTask, PointAnswer>((answer, latest) => {
    this.node.ariaBusy = String(!latest);
    this.show(answer, latest);
  });

  /** `show` is given no runs to clear the results. */
  constructor(private readonly show: (answer: PointAnswer, latest: boolean) => void) {}

  /** The results of other laws go at once. Those of other values stay until the next come. `key` tells tasks apart. */
  run(task: PointTask, otherLaws: boolean, key = JSON.stringify(task)): void {
    if (key === this.asked) return;
    if (otherLaws || this.asked === undefined) this.clear(task);
    this.asked = key;
    this.node.ariaBusy = "true";
    this.runner.ask(task);
  }

  private clear({ about }: PointTask): void {
    this.runner.forget();
    this.show({ runs: [], about }, false);
  }
}

/** A slider's verdict and warnings, and its download. */
export class SliderStatus {
  readonly node: HTMLElement;
  readonly warnings = new Notice();
  private readonly verdict = element("span");
  private readonly save: ScenarioButton;

  constructor(file: string, lawText?: () => string) {
    this.save = new ScenarioButton(file, lawText);
    this.node = box("status", this.verdict, this.save.node);
  }

  show(run: PointRun | undefined): void {
    showStatus(this.verdict, run?.verdict ?? "Running…", run?.failed ?? false);
    this.warnings.say(...(run?.warnings ?? []));
    this.save.offer(run?.scenario);
  }
}
